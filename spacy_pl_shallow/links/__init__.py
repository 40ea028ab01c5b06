"""Links between a verb's phrase and its arguments: every pair is described, and a learner gives its role."""
