package journal

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"github.com/desgen/desgen/runtime/internal/report"
)

// syncInterval bounds what a power cut can lose. A killed process loses no record that it wrote.
const syncInterval = 5 * time.Second

// ResultsWriter appends to a results file. Several goroutines may use it, and a nil one keeps nothing.
type ResultsWriter struct {
	file       *os.File
	opened     time.Time
	nextSync   atomic.Int64 // a duration since opened
	lastLayout atomic.Pointer[spelledLayout]
}

// spelledLayout saves spelling a layout again for each scenario that shares it.
type spelledLayout struct {
	layout *report.SheetLayout
	text   []byte
}

// ReadOwnFile is ReadFile for a file that must be of this experiment, or not be there yet.
func (s *StoredResults) ReadOwnFile(path string, wanted *ExperimentHeader) error {
	if err := s.ReadFile(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return s.Match(wanted)
}

// Continue reads a results file, which it starts if need be, and opens it for more.
func (s *StoredResults) Continue(path string, wanted *ExperimentHeader, command StoredCommand) (*ResultsWriter, error) {
	if err := s.ReadOwnFile(path, wanted); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return nil, resultsWriteFailure(err)
	}
	w := &ResultsWriter{file: file, opened: time.Now()}
	w.nextSync.Store(int64(syncInterval))
	if s.Header == nil {
		// Of two runs that start one file at once, the one whose header comes second must see that.
		if err = w.appendRecord(resultsRecord{Kind: headerRecord, Version: resultsVersion, Experiment: wanted}); err == nil {
			err = s.ReadOwnFile(path, wanted)
		}
	}
	if err == nil && s.lacksLineEnd {
		_, err = file.WriteString("\n")
		err = resultsWriteFailure(err)
	}
	command.Path = path
	if err == nil && s.endsSpoiled {
		err = w.appendRecord(resultsRecord{Kind: tornRecord})
	}
	if err == nil && !slices.ContainsFunc(s.Commands, func(last StoredCommand) bool { return fmt.Sprint(last) == fmt.Sprint(command) }) {
		err = w.appendRecord(resultsRecord{Kind: commandRecord, Command: &command})
	}
	return w, err
}

// KeepWarmup saves later runs the pilot runs.
func (w *ResultsWriter) KeepWarmup(found *report.WarmupFinding) error {
	return w.appendRecord(resultsRecord{Kind: warmupRecord, Warmup: found})
}

// KeepLayout must come before the scenario's first KeepRun.
func (w *ResultsWriter) KeepLayout(index int, layout *report.SheetLayout) error {
	if w == nil {
		return nil
	}
	last := w.lastLayout.Load()
	if last == nil || last.layout != layout {
		text, err := layout.MarshalJSON()
		if err != nil {
			return resultsWriteFailure(err)
		}
		last = &spelledLayout{layout, append([]byte(statisticsKey), text...)}
		w.lastLayout.Store(last)
	}
	return w.appendRecord(resultsRecord{Kind: statisticsRecord, Scenario: &index}, last.text...)
}

// KeepRun adds a finished replication.
func (w *ResultsWriter) KeepRun(key RunKey, sheets []report.Sheet) error {
	if w == nil {
		return nil
	}
	index, replication := key.Scenario, key.Replication
	r := resultsRecord{Kind: replicationRecord, Scenario: &index, Replication: &replication}
	for i := range sheets {
		r.Sheets = append(r.Sheets, sheets[i].Stored())
	}
	return w.appendRecord(r)
}

// KeepFailure tells a merge why a replication is missing.
func (w *ResultsWriter) KeepFailure(key RunKey, text string) error {
	return w.appendRecord(resultsRecord{Kind: failureRecord, Scenario: &key.Scenario, Replication: &key.Replication, Error: text})
}

func (w *ResultsWriter) appendRecord(r resultsRecord, spelled ...byte) error {
	if w == nil {
		return nil
	}
	line, err := r.line(spelled)
	if err == nil {
		_, err = w.file.Write(line)
	}
	now, due := int64(time.Since(w.opened)), w.nextSync.Load()
	if err == nil && now > due && w.nextSync.CompareAndSwap(due, now+int64(syncInterval)) {
		err = w.file.Sync()
	}
	return resultsWriteFailure(err)
}

// Close returns once the records are on the disk.
func (w *ResultsWriter) Close() error {
	if w == nil {
		return nil
	}
	return resultsWriteFailure(errors.Join(w.file.Sync(), w.file.Close()))
}

func resultsWriteFailure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write the results file: %w", err)
}
