package model

// Messages is a constant tagged as a group of message keys.
type Messages struct {
	Group string `json:"group"`
	// Constant is the exported name.
	Constant string   `json:"constant"`
	Position Position `json:"position"`
	Keys     []string `json:"keys"`
	// Source is the constant's own type.
	Source *Type `json:"source"`
	// Duckgen marks a group tagged @duckgen, whose type names are then generated too.
	Duckgen bool `json:"duckgen,omitempty"`
}
