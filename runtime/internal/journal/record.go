// Package journal keeps finished replications in a results file.
//
// The file is only ever appended to, one whole record in each write, and a reader
// skips torn and repeated records. So it needs no lock, and nothing repairs it in place.
package journal

import (
	"bytes"
	"encoding/json"
	"fmt"
	"hash/crc32"

	"github.com/desgen/desgen/runtime/internal/report"
)

const (
	resultsVersion = 1
	// recordOpening starts every record, and cannot occur within one.
	recordOpening  = `{"record":"`
	resultsOpening = recordOpening + string(headerRecord) + `","version":`
	statisticsKey  = `,"statistics":`
	checksumFormat = `,"crc":"%08x"}`
	checksumLength = len(`,"crc":"12345678"}`)
)

type recordKind string

const (
	headerRecord      recordKind = "desgen results"
	commandRecord     recordKind = "command"
	warmupRecord      recordKind = "warmup"
	statisticsRecord  recordKind = "statistics"
	replicationRecord recordKind = "replication"
	failureRecord     recordKind = "failure"
	// A tornRecord says that the line before it was the file's last when it was found spoilt.
	tornRecord recordKind = "torn"
)

// resultsRecord is a line of the file. Its kind says which fields it has.
type resultsRecord struct {
	Kind        recordKind            `json:"record"`
	Version     int                   `json:"version,omitempty"`
	Experiment  *ExperimentHeader     `json:"experiment,omitempty"`
	Command     *StoredCommand        `json:"command,omitempty"`
	Warmup      *report.WarmupFinding `json:"warmup,omitempty"`
	Scenario    *int                  `json:"scenario,omitempty"`
	Statistics  *report.SheetLayout   `json:"statistics,omitempty"`
	Replication *int64                `json:"replication,omitempty"`
	Error       string                `json:"error,omitempty"`
	Sheets      []report.StoredSheet  `json:"sheets,omitempty"`
}

// StoredCommand is what a run that wrote to the file was asked for.
type StoredCommand struct {
	Identity     string   `json:"identity"`
	Flags        []string `json:"flags"` // each as -name=value, or -name alone
	Format       string   `json:"format"`
	Replications int64    `json:"replications"`
	Shard        int64    `json:"shard"`
	Shards       int64    `json:"shards"`
	Path         string   `json:"-"` // of the file
}

// line adds any keys that are already spelled, each after a comma, to the record's own.
func (r *resultsRecord) line(spelled []byte) ([]byte, error) {
	text, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	text = append(text[:len(text)-1], spelled...)
	return fmt.Appendf(text, checksumFormat+"\n", crc32.ChecksumIEEE(text)), nil
}

// checksumOf reports whether a record, without its line end, is as it was written.
func checksumOf(text []byte) (sum uint32, intact bool) {
	end := len(text) - checksumLength
	if end < 0 {
		return 0, false
	}
	sum = crc32.ChecksumIEEE(text[:end])
	return sum, bytes.Equal(text[end:], fmt.Appendf(nil, checksumFormat, sum))
}

// recordSkimmer decodes records but for their sheets, which are most of a file. Statistics
// are most of the rest, so it decodes those only when they differ from the last.
type recordSkimmer struct {
	layouts report.LayoutSet
	layout  *report.SheetLayout
	spelled []byte // that layout's record, from its statisticsKey up to the checksum
}

func (s *recordSkimmer) skim(text []byte) (r resultsRecord, err error) {
	head, _, hasSheets := bytes.Cut(text, []byte(`,"sheets":`))
	if hasSheets {
		return decodeHead(head)
	}
	var spelled []byte
	start, end := bytes.Index(text, []byte(statisticsKey)), len(text)-checksumLength
	if start >= 0 && start < end {
		spelled = text[start:end]
	}
	if spelled != nil && bytes.Equal(spelled, s.spelled) {
		r, err = decodeHead(text[:start])
		if r.Scenario != nil { // else that key is among those that were skipped
			r.Statistics = s.layout
			return r, err
		}
	}
	err = json.Unmarshal(text, &r)
	if err == nil && r.Statistics != nil {
		r.Statistics = s.layouts.Share(r.Statistics)
		s.layout, s.spelled = r.Statistics, spelled
	}
	return r, err
}

// decodeHead decodes the keys with which a record starts.
func decodeHead(head []byte) (r resultsRecord, err error) {
	err = json.Unmarshal(append(bytes.Clone(head), '}'), &r)
	return r, err
}

// startsLikeResults allows for headers that were torn within their first bytes.
func startsLikeResults(start []byte) bool {
	start = bytes.TrimPrefix(start, []byte("\ufeff"))
	for matched := 0; len(start) > 0; start = start[matched:] {
		for matched = 0; matched < len(start) && start[matched] == resultsOpening[matched]; {
			matched++
			if matched == len(resultsOpening) {
				return true
			}
		}
		if matched == 0 {
			return false
		}
	}
	return true
}

// startsLikeWideResults finds a results file that an editor or a shell has saved as UTF-16.
func startsLikeWideResults(start []byte) bool {
	narrow := bytes.ReplaceAll(bytes.TrimLeft(start, "\xff\xfe"), []byte{0}, nil)
	return bytes.HasPrefix(narrow, []byte(resultsOpening))
}
