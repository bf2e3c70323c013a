"""The CECS draft 纤维增强复合材料加固原木结构技术规程: FRP materials, design, site work and acceptance."""
