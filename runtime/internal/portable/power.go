package portable

import "math"

// PowerOf is x to the power y, within one unit in the last place, and exact if
// a float can hold the answer. Its special cases are those of IEEE 754.
func PowerOf(x, y float64) float64 {
	switch {
	case y == 0 || x == 1:
		return 1
	case math.IsNaN(x) || math.IsNaN(y):
		return math.NaN()
	case y == 2:
		return float64(x * x)
	case y == 0.5 && x > 0:
		return math.Sqrt(x)
	case x < 0 && x >= -math.MaxFloat64 && y != math.Floor(y):
		return math.NaN()
	}
	size := powerOfSize(math.Abs(x), y)
	if half := float64(y / 2); y == math.Floor(y) && half != math.Floor(half) {
		return math.Copysign(size, x)
	}
	return size
}

// powerOfSize is PowerOf for an x that is not negative and a y that is not zero.
func powerOfSize(x, y float64) float64 {
	if x == 1 {
		return 1
	}
	if x == 0 || x > math.MaxFloat64 || math.Abs(y) > 0x1p64 {
		if (x > 1) == (y > 0) {
			return math.Inf(1)
		}
		return 0
	}
	if y < 0 && y == math.Floor(y) && x == math.Floor(x) {
		// Dividing by an exact power rounds once, so 10 to the -5 is 1e-5.
		if divisor := powerOfSize(x, -y); divisor < 0x1p53 {
			return 1 / divisor
		}
	}
	head, tail := extendedLog(x)
	product, lost := productAndError(y, head)
	return expOfSum(product, lost+float64(y*tail))
}

// extendedLog gives ln x to about 65 bits, as the sum of two floats. A power
// needs them, because it magnifies the logarithm's error by up to 700.
func extendedLog(x float64) (head, tail float64) {
	m, k := splitNearOne(x)

	// ln m = 2 (s + s³/3 + s⁵/5 + …), where s = (m - 1) / (m + 1).
	divisor, divisorTail := sumAndError(m, 1)
	s := (m - 1) / divisor
	back, backTail := productAndError(s, divisor)
	sTail := (m - 1 - back - backTail - float64(s*divisorTail)) / divisor

	square, squareTail := productAndError(s, s)
	cube, cubeTail := productAndError(square, s)
	third := cube / 3
	back, backTail = productAndError(third, 3)
	thirdTail := (cube - back - backTail + cubeTail + float64(squareTail*s)) / 3

	rest := 0.0
	for n := 27.0; n >= 5; n -= 2 {
		rest = float64(square * (rest + 1/n))
	}
	head, tail = sumAndError(s, third)
	tail += sTail/(1-square) + thirdTail + float64(cube*rest)

	head, lost := sumAndError(float64(k*ln2Head), float64(2*head))
	return sumAndError(head, lost+float64(2*tail)+float64(k*ln2Tail))
}

// sumAndError gives a + b and exactly what rounding took from it (Knuth).
func sumAndError(a, b float64) (sum, lost float64) {
	sum = a + b
	fromB := sum - a
	return sum, (a - (sum - fromB)) + (b - fromB)
}

// productAndError gives a * b and exactly what rounding took from it (Dekker).
func productAndError(a, b float64) (product, lost float64) {
	product = float64(a * b)
	a1, a2 := splitDigits(a)
	b1, b2 := splitDigits(b)
	return product, float64(a1*b1) - product + float64(a1*b2) + float64(a2*b1) + float64(a2*b2)
}

// splitDigits cuts x into halves whose products are exact.
func splitDigits(x float64) (high, low float64) {
	scaled := float64(x * (1<<27 + 1))
	high = scaled - (scaled - x)
	return high, x - high
}
