"""What the survey of a member shows without any calculation: grade, damage, deformation and damp."""
