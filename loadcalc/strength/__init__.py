"""Still-water shear and bending against the approved envelopes."""
