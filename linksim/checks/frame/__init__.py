"""A frame as the checks see it: storeys, joints, bays and supports."""
