package kernel

// Ranking finds the place of a record in a list that is kept in order of rank,
// in logarithmic time. It mirrors each list in a treap that knows its sizes.
type Ranking struct{ nodes Pages[rankNode] }

// RankTree is one list's part of a Ranking.
type RankTree struct{ root SlotID }

// IsEmpty reports whether no record is ranked.
func (t *RankTree) IsEmpty() bool { return t.root == 0 }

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

// Ahead is how many records in a list have a lower rank.
func (r *Ranking) Ahead(tree *RankTree, rank float64) int { return r.count(tree, rank, false) }

// AheadOrLevel is how many records in a list have a lower rank or the same.
func (r *Ranking) AheadOrLevel(tree *RankTree, rank float64) int { return r.count(tree, rank, true) }

func (r *Ranking) count(tree *RankTree, rank float64, equals bool) int {
	count := 0
	for slot := tree.root; slot != 0; {
		node := r.nodes.At(slot)
		slot = node.child[0]
		if node.rank < rank || equals && node.rank == rank {
			count += int(r.nodes.At(slot).size) + 1
			slot = node.child[1]
		}
	}
	return count
}

// Nth is the record with n ahead of it.
func (r *Ranking) Nth(tree *RankTree, n int) SlotID {
	for slot := tree.root; ; {
		node := r.nodes.At(slot)
		switch left := int(r.nodes.At(node.child[0]).size); {
		case n == left:
			return slot
		case n < left:
			slot = node.child[0]
		default:
			n, slot = n-left-1, node.child[1]
		}
	}
}

// Insert ranks a record with so many ahead of it, and returns the record that follows it, or 0.
func (r *Ranking) Insert(tree *RankTree, slot SlotID, rank float64, ahead int) (next SlotID) {
	r.nodes.Reach(slot)
	parent, link := SlotID(0), &tree.root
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
		r.lift(tree, slot)
	}
	return next
}

// Remove forgets a record.
func (r *Ranking) Remove(tree *RankTree, slot SlotID) {
	node := r.nodes.At(slot)
	for node.child[0] != 0 && node.child[1] != 0 {
		r.lift(tree, node.child[BoolInt(treapWeight(node.child[1]) < treapWeight(node.child[0]))])
	}
	r.replace(tree, slot, node.child[0]|node.child[1])
	for above := node.parent; above != 0; above = r.nodes.At(above).parent {
		r.nodes.At(above).size--
	}
}

// replace hangs another subtree, which may be empty, where a node hangs.
func (r *Ranking) replace(tree *RankTree, slot, other SlotID) {
	parent := r.nodes.At(slot).parent
	r.nodes.At(other).parent = parent
	if parent == 0 {
		tree.root = other
		return
	}
	above := r.nodes.At(parent)
	above.child[BoolInt(above.child[1] == slot)] = other
}

// lift rotates a node above its parent.
func (r *Ranking) lift(tree *RankTree, slot SlotID) {
	node := r.nodes.At(slot)
	parent := node.parent
	above := r.nodes.At(parent)
	side := BoolInt(above.child[1] == slot)
	r.replace(tree, parent, slot)
	inner := node.child[1-side]
	above.child[side], r.nodes.At(inner).parent = inner, parent
	node.child[1-side], above.parent = parent, slot
	node.size, above.size = above.size, above.size-node.size+r.nodes.At(inner).size
}
