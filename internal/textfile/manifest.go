package textfile

import "encoding/json"

// Manifest is the part of a package.json that the command looks at.
type Manifest struct {
	Version                                string
	Scripts, Dependencies, DevDependencies map[string]string
}

// ReadManifest reads a package.json. What is missing or malformed in it stays empty.
func ReadManifest(path string) (manifest Manifest, exists bool) {
	text, err := Read(path)
	_ = json.Unmarshal([]byte(text), &manifest)
	return manifest, err == nil
}
