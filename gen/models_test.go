package gen_test

import (
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

func TestConformance(t *testing.T) { modeltest.Each(t, "../testdata/conformance", modeltest.Check) }

func TestModels(t *testing.T) { modeltest.Each(t, "../testdata/models", modeltest.Check) }
