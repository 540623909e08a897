package kernel

import (
	"math"
	"math/bits"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// Floats that Go has no constant for.
var (
	Infinity   = math.Inf(1)
	NotANumber = math.NaN()
	MinusZero  = math.Copysign(0, -1)
)

// Number is an int or a float of a model.
type Number interface{ int64 | float64 }

type arithmeticFault struct {
	at      fault.Place
	message string
}

func (f arithmeticFault) Where() fault.Place { return f.at }
func (f arithmeticFault) Error() string      { return f.message }

const overflowMessage = "int overflow: the result is beyond ±9.2e18; use floats for values so large"

// AddInts is a + b.
func AddInts(a, b int64, at fault.Place) int64 {
	sum := a + b
	if (a^sum)&(b^sum) < 0 {
		panic(arithmeticFault{at, overflowMessage})
	}
	return sum
}

// SubtractInts is a - b.
func SubtractInts(a, b int64, at fault.Place) int64 {
	difference := a - b
	if (a^b)&(a^difference) < 0 {
		panic(arithmeticFault{at, overflowMessage})
	}
	return difference
}

// MultiplyInts is a * b.
func MultiplyInts(a, b int64, at fault.Place) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if int64(high)-a>>63&b-b>>63&a != int64(low)>>63 {
		panic(arithmeticFault{at, overflowMessage})
	}
	return int64(low)
}

// AbsInt is the size of a.
func AbsInt(a int64, at fault.Place) int64 { return max(a, SubtractInts(0, a, at)) }

// DivideInts is a / b, rounded toward minus infinity.
func DivideInts(a, b int64, at fault.Place) int64 {
	if b == -1 {
		return SubtractInts(0, a, at)
	}
	if ModuloInts(a, b, at) != a%b {
		return a/b - 1
	}
	return a / b
}

// ModuloInts is what DivideInts leaves over, which has the sign of b.
func ModuloInts(a, b int64, at fault.Place) int64 {
	if b == 0 {
		panic(arithmeticFault{at, "division by zero"})
	}
	rest := a % b
	if rest != 0 && rest^b < 0 {
		rest += b
	}
	return rest
}

// ModuloFloats is as ModuloInts.
func ModuloFloats(a, b float64, at fault.Place) float64 {
	if b == 0 {
		panic(arithmeticFault{at, "division by zero"})
	}
	rest := math.Mod(a, b)
	if rest != 0 && (rest < 0) != (b < 0) {
		rest += b
	}
	return math.Copysign(rest, b)
}

// AbsFloat is the size of x.
func AbsFloat(x float64) float64 { return math.Abs(x) }

// SquareRoot is the square root of x.
func SquareRoot(x float64) float64 { return math.Sqrt(x) }

// FloorInt rounds down.
func FloorInt(x float64, at fault.Place) int64 { return wholeInt(math.Floor(x), at) }

// CeilInt rounds up.
func CeilInt(x float64, at fault.Place) int64 { return wholeInt(math.Ceil(x), at) }

// RoundInt rounds to the nearest int, and a half away from zero.
func RoundInt(x float64, at fault.Place) int64 { return wholeInt(math.Round(x), at) }

func wholeInt(x float64, at fault.Place) int64 {
	if math.IsNaN(x) || x < -1<<63 || x >= 1<<63 {
		fault.Fail(at, "int overflow: no int is near "+fault.FloatText(x))
	}
	return int64(x)
}

// NotNaN checks a value that is about to be kept.
func NotNaN(x float64, at fault.Place) float64 {
	if math.IsNaN(x) {
		panic(arithmeticFault{at, "the value is NaN (not a number), as comes of 0 / 0, infinity - infinity or a mean of nothing"})
	}
	return x
}

// NoneNaN checks an array that is about to be kept.
func NoneNaN(array []float64, at fault.Place) []float64 {
	for _, x := range array {
		NotNaN(x, at)
	}
	return array
}

// BoolInt is 1 for true and 0 for false.
func BoolInt(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// Pick is condition ? a : b, for operands that are safe to evaluate either way.
func Pick[T any](condition bool, a, b T) T {
	if condition {
		return a
	}
	return b
}
