"""The checks of a member's timber. They know FRP only as a `Reinforcement` that is handed to them.

`model` makes a member ready from its `condition`, `section` and `demands`. `assessment` runs the `checks`,
`bearing` and `doubts` on it, and `finding` writes up the result.
"""
