"""The routes, as one blueprint for each task. A module here is registered if it has a `blueprint`."""
