// Package differential holds generated simulators to the reference interpreter, on random models.
//
//	go test ./gen/internal/differential -models 5000 -timeout 1h
//
// Models are built in batches, which Go optimises in any run that is larger than the default.
// One in 50 is also built alone, in the ways that users build it.
//
// A model that fails is cut down, and saved for testdata.
package differential
