"""What typing and printing do to a booklet. A dangerous finding stops the ship from loading."""
