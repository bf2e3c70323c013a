"""The tenon at a member's end. A joint and its member are both judged by it."""
