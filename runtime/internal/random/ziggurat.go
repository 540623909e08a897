package random

// zigguratTable covers a falling density with 256 layers of equal area, after
// Marsaglia and Tsang. Layer 0 is the base, and its overhang stands for the tail.
type zigguratTable struct {
	step   [256]float64 // the layer's width over 2^53
	inside [256]int64   // up to this many steps the layer is wholly under the curve
	height [257]float64 // of the layer's lower side
}

// makeZiggurat takes a density that is 1 at 0, and its inverse.
func makeZiggurat(tailStart, area float64, density, inverse func(float64) float64) (z zigguratTable) {
	width, above := area/density(tailStart), tailStart
	for layer := range z.step {
		z.step[layer] = width * 0x1p-53
		z.inside[layer] = int64(above / width * 0x1p53)
		z.height[layer+1] = density(above)
		width, above = above, 0
		if layer < 254 {
			above = inverse(z.height[layer+1] + area/width)
		}
	}
	return z
}

// zigguratPoint splits 64 bits into a layer and an odd number of steps along
// it, so no point is at 0. Bits 8 to 11 are left over.
func zigguratPoint(word uint64) (layer uint8, steps int64) { return uint8(word), int64(word>>11 | 1) }

// heightIn is the fraction u of the way up a layer.
func (z *zigguratTable) heightIn(layer uint8, u float64) float64 {
	low, high := z.height[layer], z.height[int(layer)+1]
	return low + float64(u*(high-low))
}
