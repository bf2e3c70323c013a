"""From the rows of recognised tables to the data of a survey."""
