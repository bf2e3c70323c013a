"""Draft, reviewed, issued: what a record covers, who signs it, and checking it afterwards."""
