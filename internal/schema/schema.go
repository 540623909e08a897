// Package schema describes the blocks of the model language: their labels, their
// settings and what they hold. It is plain data, so that the checker and any
// other tool go by one list.
package schema

import (
	"slices"
	"strings"
)

// Block is a kind of block.
type Block struct {
	Keyword string
	// Label is an example of its label, or empty if it takes none.
	Label         string
	OptionalLabel bool

	// Settings are its own, without those that Family and Described add.
	Settings  []Setting
	Family    bool // it may have a count
	Described bool // it may have a description
	// Assigns says that the model chooses the names of its settings. An optional label names the one target instead.
	Assigns bool

	Inner      []*Block // its handlers and other parts
	Statements bool     // it holds statements
	Repeats    bool     // the block around it may hold several

	ProcessOnly bool
}

// Setting is a setting of a Block.
type Setting struct {
	Name string
	// Example is a value for a setting that is always required. Any other has none.
	Example string
}

// settings reads each as "name", or as "name = example" if it is required.
func settings(written ...string) []Setting {
	all := make([]Setting, len(written))
	for i, text := range written {
		all[i].Name, all[i].Example, _ = strings.Cut(text, " = ")
	}
	return all
}

// SettingNames lists all the settings that b takes.
func (b *Block) SettingNames() []string {
	var names []string
	for _, setting := range b.Settings {
		names = append(names, setting.Name)
	}
	if b.Family {
		names = append(names, "count")
	}
	if b.Described {
		names = append(names, "description")
	}
	return names
}

// Takes reports whether b has a setting of that name.
func (b *Block) Takes(setting string) bool { return slices.Contains(b.SettingNames(), setting) }

// Find returns the one of blocks that has a keyword, or nil.
func Find(blocks []*Block, keyword string) *Block {
	for _, block := range blocks {
		if block.Keyword == keyword {
			return block
		}
	}
	return nil
}

// Keywords returns those of blocks, in order.
func Keywords(blocks []*Block) []string {
	keywords := make([]string, len(blocks))
	for i, block := range blocks {
		keywords[i] = block.Keyword
	}
	return keywords
}

// IsDeclaration reports whether keyword starts a top-level block.
func IsDeclaration(keyword string) bool { return Find(Declarations, keyword) != nil }

// IsStatement reports whether keyword starts a statement.
func IsStatement(keyword string) bool { return Find(Statements, keyword) != nil }

// Parents returns the keywords of the blocks that have this one among their Inner.
func Parents(keyword string) []string {
	var parents []string
	for _, block := range slices.Concat(Declarations, Statements) {
		if Find(block.Inner, keyword) != nil {
			parents = append(parents, block.Keyword)
		}
	}
	return parents
}
