package random

// Engine is the model's generator of uniform numbers.
type Engine = Xoshiro
