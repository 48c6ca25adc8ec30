"""Every check as a straight line in the contents of tanks and holds, near one condition."""
