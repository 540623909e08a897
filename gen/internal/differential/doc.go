// Package differential holds generated simulators to the reference interpreter, on random models.
//
//	go test ./gen/internal/differential -models 5000 -timeout 1h
//
// A model that fails is cut down, and saved for testdata.
package differential
