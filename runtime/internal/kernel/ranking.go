package kernel

// Ranking finds the place of a record in a Chain that is kept in order of rank,
// in logarithmic time. It mirrors each chain in a treap that knows its sizes.
type Ranking struct{ nodes Pages[rankNode] }

type rankNode struct {
	rank   float64
	child  [2]SlotID
	parent SlotID
	size   int32
}

// treapWeight stands in for a random number. It decides the tree's shape, never the order.
func treapWeight(slot SlotID) uint32 {
	x := uint32(slot) * 0x9e3779b1
	x = (x ^ x>>15) * 0x85ebca6b
	return x ^ x>>13
}

// Ahead is how many records in a chain have a lower rank.
func (r *Ranking) Ahead(chain *Chain, rank float64) int { return r.count(chain, rank, false) }

// AheadOrLevel is how many records in a chain have a lower rank or the same.
func (r *Ranking) AheadOrLevel(chain *Chain, rank float64) int { return r.count(chain, rank, true) }

func (r *Ranking) count(chain *Chain, rank float64, equals bool) int {
	count := 0
	for slot := chain.root; slot != 0; {
		node := r.nodes.At(slot)
		if slot = node.child[0]; node.rank < rank || equals && node.rank == rank {
			count += int(r.nodes.At(slot).size) + 1
			slot = node.child[1]
		}
	}
	return count
}

// Insert ranks a record with so many ahead of it, and returns the record that follows it, or 0.
func (r *Ranking) Insert(chain *Chain, slot SlotID, rank float64, ahead int) (next SlotID) {
	r.nodes.Reach(slot)
	parent, link := SlotID(0), &chain.root
	for *link != 0 {
		parent = *link
		node := r.nodes.At(parent)
		node.size++
		if left := int(r.nodes.At(node.child[0]).size); ahead <= left {
			next, link = parent, &node.child[0]
		} else {
			ahead, link = ahead-left-1, &node.child[1]
		}
	}
	*link = slot
	node := r.nodes.At(slot)
	*node = rankNode{rank: rank, parent: parent, size: 1}
	for node.parent != 0 && treapWeight(slot) < treapWeight(node.parent) {
		r.lift(chain, slot)
	}
	return next
}

// Remove forgets a record.
func (r *Ranking) Remove(chain *Chain, slot SlotID) {
	node := r.nodes.At(slot)
	for node.child[0] != 0 && node.child[1] != 0 {
		r.lift(chain, node.child[BoolInt(treapWeight(node.child[1]) < treapWeight(node.child[0]))])
	}
	r.replace(chain, slot, node.child[0]|node.child[1])
	for above := node.parent; above != 0; above = r.nodes.At(above).parent {
		r.nodes.At(above).size--
	}
}

// replace hangs another subtree, which may be empty, where a node hangs.
func (r *Ranking) replace(chain *Chain, slot, other SlotID) {
	parent := r.nodes.At(slot).parent
	r.nodes.At(other).parent = parent
	if parent == 0 {
		chain.root = other
		return
	}
	above := r.nodes.At(parent)
	above.child[BoolInt(above.child[1] == slot)] = other
}

// lift rotates a node above its parent.
func (r *Ranking) lift(chain *Chain, slot SlotID) {
	node := r.nodes.At(slot)
	parent := node.parent
	above := r.nodes.At(parent)
	side := BoolInt(above.child[1] == slot)
	r.replace(chain, parent, slot)
	inner := node.child[1-side]
	above.child[side], r.nodes.At(inner).parent = inner, parent
	node.child[1-side], above.parent = parent, slot
	node.size, above.size = above.size, above.size-node.size+r.nodes.At(inner).size
}
