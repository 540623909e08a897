package kernel

import "math/bits"

// Marks says which members of a family need another look. Call Reset before using it.
type Marks struct {
	words []uint64
	// used has a bit for each word that is not zero, so First skips 4,096 members at a time.
	used          []uint64
	count, marked int64
}

// Reset unmarks all of so many members.
func (m *Marks) Reset(count int64) {
	if m.words == nil {
		m.words, m.used = make([]uint64, count/64+1), make([]uint64, count/4096+1)
	}
	clear(m.words)
	clear(m.used)
	m.count, m.marked = count, 0
}

// Mark marks a member, if the family has it.
func (m *Marks) Mark(i int64) {
	if i < m.count && m.words[i>>6]&(1<<(i&63)) == 0 {
		m.words[i>>6] |= 1 << (i & 63)
		m.used[i>>12] |= 1 << (i >> 6 & 63)
		m.marked++
	}
}

// MarkAll marks every member.
func (m *Marks) MarkAll() {
	for i := int64(0); m.marked < m.count; i++ {
		m.Mark(i)
	}
}

// Any reports whether a member is marked.
func (m *Marks) Any() bool { return m.marked > 0 }

// First is the lowest marked member. There must be one.
func (m *Marks) First() int64 {
	group := 0
	for m.used[group] == 0 {
		group++
	}
	word := group<<6 + bits.TrailingZeros64(m.used[group])
	return int64(word<<6 + bits.TrailingZeros64(m.words[word]))
}

// Next is the lowest marked member from i on, or -1.
func (m *Marks) Next(i int64) int64 {
	if i >= m.count {
		return -1
	}
	if rest := m.words[i>>6] >> (i & 63); rest != 0 {
		return i + int64(bits.TrailingZeros64(rest))
	}
	for word := i>>6 + 1; word < int64(len(m.words)); word = word | 63 + 1 {
		if rest := m.used[word>>6] >> (word & 63); rest != 0 {
			word += int64(bits.TrailingZeros64(rest))
			return word<<6 + int64(bits.TrailingZeros64(m.words[word]))
		}
	}
	return -1
}

// Unmark unmarks a member that is marked.
func (m *Marks) Unmark(i int64) {
	m.words[i>>6] &^= 1 << (i & 63)
	if m.words[i>>6] == 0 {
		m.used[i>>12] &^= 1 << (i >> 6 & 63)
	}
	m.marked--
}
