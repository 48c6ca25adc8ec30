"""The ultimate and residual strength of the hull girder, and a screening for buckling."""
