"""The hull girder: shear and bending, intact and flooded; hold mass; the rule's envelopes."""
