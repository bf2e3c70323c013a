"""A building drawn to scale: its column plan, its roof-frame plan and a section through each frame."""
