"""The paper and what stands on it: lines, lettering, tables, the frame and the choice of scale."""
