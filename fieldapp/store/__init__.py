"""Everything that is kept, on SQLite or PostgreSQL.

Opening      database, engines, schema, locks, failures; tables/ and migrations/
Entries      edit → trial → saving, inside transactions; conflicts, history, devices, schemes, photos
Reading      snapshot makes a survey of entries; summaries and staleness keep the lists' results
Imports      merging, likeness
People       accounts, attempts, projects, oversight
Records      records, seal_keys
Keeping      backup, restoring, moving, copying, files
Long work    jobs/
"""
