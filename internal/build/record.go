package build

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"os"

	"tsgonest/internal/sidecar"
)

// record is what a build leaves for the next one, outside outDir.
type record struct {
	// Fingerprint digests the build's inputs. It is empty if the result may not be reused.
	Fingerprint string
	Layout      sidecar.Layout
	Summary     Summary
	// Files are the outputs. A file is listed before it is written, so that a killed build leaves none unknown.
	Files map[string]written
}

// written is how an output was left.
type written struct {
	Stamp stamp
	// CopyOf and Original are an asset's source, and its stamp when it was copied.
	CopyOf   string
	Original stamp
	Lasting  bool
}

// stamp changes when a file is written. It is zero for what is not a file.
type stamp struct {
	Size, Modified int64
}

func stampOf(file string) stamp {
	info, err := os.Stat(file)
	if err != nil || !info.Mode().IsRegular() {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

// generated returns the outputs that are not assets, to be kept as they are, and whether all are untouched.
func (r *record) generated() (map[string]output, bool) {
	files := make(map[string]output, len(r.Files))
	for file, was := range r.Files {
		if was.CopyOf != "" {
			continue
		}
		if stampOf(file) != was.Stamp {
			return nil, false
		}
		files[file] = output{kept: true, lasting: was.Lasting}
	}
	return files, true
}

// loadRecord returns an empty record in place of a missing or damaged one.
func loadRecord(file string) *record {
	data, _ := os.ReadFile(file)
	if len(data) < sha256.Size || sha256.Sum256(data[sha256.Size:]) != [sha256.Size]byte(data) {
		return &record{}
	}
	var r record
	if gob.NewDecoder(bytes.NewReader(data[sha256.Size:])).Decode(&r) != nil {
		return &record{}
	}
	return &r
}

// save has no result: a record that cannot be stored only makes the next build slower.
func (r *record) save(file string) {
	var data bytes.Buffer
	if gob.NewEncoder(&data).Encode(r) != nil || os.MkdirAll(parent(file), 0o777) != nil {
		return
	}
	sum := sha256.Sum256(data.Bytes())
	if os.WriteFile(file+".new", append(sum[:], data.Bytes()...), 0o666) == nil {
		_ = os.Rename(file+".new", file)
	}
}
