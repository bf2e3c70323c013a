"""From findings to work: proposed schemes, the repair list and the bill of quantities."""
