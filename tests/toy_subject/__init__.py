"""A subject that test_subjects.py adds to a copy of the program: a berth that limits the mass."""
