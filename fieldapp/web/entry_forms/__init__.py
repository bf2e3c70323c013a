"""Forms generated from the schema, their submissions, and comparing two versions of one."""
