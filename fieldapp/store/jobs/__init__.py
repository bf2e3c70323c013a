"""Long work, done in a process of its own, with its state in the database for any app process to show."""

from fieldapp.store.jobs.work import Download, Redirect, Task, Work

__all__ = ["Download", "Redirect", "Task", "Work"]
