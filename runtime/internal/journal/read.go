package journal

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"os"

	"github.com/desgen/desgen/runtime/internal/report"
)

// RunKey names one replication of one scenario.
type RunKey struct {
	Scenario    int
	Replication int64
}

// StoredResults is an index of one or more results files of one experiment.
type StoredResults struct {
	Header *ExperimentHeader // nil while no file has one
	// Commands has the last one of each file.
	Commands []StoredCommand
	Warmup   *report.WarmupFinding
	Layouts  map[int]*report.SheetLayout // by scenario
	// Failures has the errors since each file's last command. Another file or a later try may still hold the run.
	Failures map[RunKey]string

	files      []*os.File
	headerPath string
	skimmer    recordSkimmer
	runs       map[RunKey]recordPlace
	// Of the last file:
	endsSpoiled, lacksLineEnd bool
	described                 map[int]bool // the scenarios whose statistics it has named
}

type recordPlace struct {
	file     *os.File
	offset   int64
	length   int
	checksum uint32
	// valuesSum leaves out the texts, whose line numbers move with the model's comments.
	valuesSum uint32
}

// NewStoredResults holds nothing yet.
func NewStoredResults() *StoredResults {
	return &StoredResults{Layouts: map[int]*report.SheetLayout{}, Failures: map[RunKey]string{}, runs: map[RunKey]recordPlace{}}
}

// ReadFile adds a file to the index, and keeps it open until Close.
func (s *StoredResults) ReadFile(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return errors.New(path + " cannot be a results file, since it is not a regular file")
	}
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("cannot read the results file: %w", err)
	}
	s.files = append(s.files, file)
	if err := s.indexFile(file); err != nil {
		return fmt.Errorf("%s %w; it is left as it is", path, err)
	}
	return nil
}

// IsResultsFile reports whether a regular file starts like one.
func IsResultsFile(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it is only read
	start, _ := bufio.NewReader(file).Peek(1 << 10)
	return len(start) > 0 && startsLikeResults(start) || startsLikeWideResults(start)
}

func (s *StoredResults) indexFile(file *os.File) error {
	lines := bufio.NewReaderSize(file, 1<<16)
	switch start, _ := lines.Peek(1 << 10); {
	case startsLikeResults(start):
	case startsLikeWideResults(start):
		return errors.New("has been saved as UTF-16; convert it back to UTF-8")
	default:
		return errors.New("is not a results file")
	}
	var identity string
	var command *StoredCommand
	failures := map[RunKey]string{}
	s.described, s.lacksLineEnd = map[int]bool{}, false
	spoiled := 0 // the number of the line before, if that is spoilt
	for number, offset, last := 1, int64(0), false; !last; number++ {
		line, err := lines.ReadBytes('\n')
		last = errors.Is(err, io.EOF)
		if err != nil && !last {
			return fmt.Errorf("cannot be read: %w", err)
		}
		start := max(0, bytes.LastIndex(line, []byte(recordOpening))) // after any torn records
		text := bytes.TrimRight(line[start:], " \t\r\n")
		checksum, intact := checksumOf(text)
		values, _, _ := bytes.Cut(text, []byte(`,"end":`))
		place := recordPlace{file, offset + int64(start), len(text), checksum, crc32.ChecksumIEEE(values)}
		offset += int64(len(line))
		if len(text) == 0 || last && !intact {
			continue // blank, or torn
		}
		s.lacksLineEnd = last
		r, err := s.skimmer.skim(text)
		switch sound := intact && err == nil; {
		case identity == "" && r.Version > resultsVersion:
			return fmt.Errorf("has version %d of the format, which needs a simulator from a newer desgen", r.Version)
		case identity == "" && (!sound || r.Experiment == nil):
			return errors.New("is damaged at line 1, which says what experiment it holds; restore it from a copy, or start another file")
		case spoiled > 0 && (!sound || r.Kind != tornRecord):
			return damagedLine(spoiled)
		case !sound:
			spoiled = number
			continue
		case identity == "":
			identity, err = r.Experiment.Identity(), s.adoptHeader(r.Experiment, file.Name())
		case r.Command != nil && r.Command.Identity != identity:
			return errors.New("holds more than one experiment")
		case r.Command != nil:
			command, r.Command.Path = r.Command, file.Name()
			clear(failures)
		case r.Kind == failureRecord && r.Scenario != nil && r.Replication != nil:
			failures[RunKey{*r.Scenario, *r.Replication}] = r.Error
		default:
			err = s.indexRecord(&r, place, number)
		}
		spoiled = 0
		if err != nil {
			return err
		}
	}
	s.endsSpoiled = spoiled > 0
	if command != nil {
		s.Commands = append(s.Commands, *command)
	}
	maps.Copy(s.Failures, failures)
	return nil
}

func damagedLine(number int) error {
	return fmt.Errorf("is damaged at line %d; to mend it, delete that line and repeat the run that wrote it", number)
}

func (s *StoredResults) adoptHeader(h *ExperimentHeader, path string) error {
	if s.Header == nil {
		s.Header, s.headerPath = h, path
	} else if difference := h.differenceFrom(s.Header, "in "+s.headerPath); difference != "" {
		return errors.New("is from another experiment: " + difference)
	}
	return nil
}

func (s *StoredResults) indexRecord(r *resultsRecord, place recordPlace, number int) error {
	isScenario := func(i int) bool { return i >= 0 && i < len(s.Header.Scenarios) }
	switch r.Kind {
	case warmupRecord:
		s.Warmup = r.Warmup
		if r.Warmup == nil || !isScenario(r.Warmup.Scenario) {
			return damagedLine(number)
		}
	case statisticsRecord:
		if r.Scenario == nil || r.Statistics == nil || !isScenario(*r.Scenario) {
			return damagedLine(number)
		}
		if known := s.Layouts[*r.Scenario]; known != nil && !known.HasKeysOf(r.Statistics) {
			return fmt.Errorf("has other statistics at line %d than were read before", number)
		}
		s.Layouts[*r.Scenario], s.described[*r.Scenario] = r.Statistics, true
	case replicationRecord:
		if r.Scenario == nil || r.Replication == nil || *r.Replication < 0 || !isScenario(*r.Scenario) {
			return damagedLine(number)
		}
		if !s.described[*r.Scenario] {
			return nil // its values have lost their names, so it must be run again
		}
		key := RunKey{*r.Scenario, *r.Replication}
		if known, found := s.runs[key]; found && known.valuesSum != place.valuesSum {
			return fmt.Errorf("disagrees at line %d with %s about replication %d", number, known.file.Name(), key.Replication)
		}
		s.runs[key] = place
	}
	return nil
}

// Match explains why the files are not of this experiment, or returns nil.
func (s *StoredResults) Match(wanted *ExperimentHeader) error {
	if s.Header == nil {
		return nil
	}
	if difference := s.Header.differenceFrom(wanted, "in this run"); difference != "" {
		return errors.New(s.headerPath + " is from another experiment: " + difference + "; it is left as it is")
	}
	return nil
}

// MatchModel is Match for the model alone. There must be a header.
func (s *StoredResults) MatchModel(name, fingerprint string) error {
	wanted := *s.Header
	wanted.Model, wanted.Fingerprint = name, fingerprint
	return s.Match(&wanted)
}

// Has reports whether a file held a run when it was read.
func (s *StoredResults) Has(key RunKey) bool {
	_, found := s.runs[key]
	return found
}

// Keys yields the runs that are held, in no order.
func (s *StoredResults) Keys(yield func(RunKey) bool) {
	for key := range s.runs {
		if !yield(key) {
			return
		}
	}
}

// AppendSheets appends those of a run that is held. Several goroutines may call it.
func (s *StoredResults) AppendSheets(sheets []report.Sheet, key RunKey) ([]report.Sheet, error) {
	place := s.runs[key]
	text := make([]byte, place.length)
	_, _ = place.file.ReadAt(text, place.offset) // a failure shows in the checksum
	var r resultsRecord
	checksum, _ := checksumOf(text)
	if checksum != place.checksum || json.Unmarshal(text, &r) != nil || len(r.Sheets) != int(max(1, s.Header.Batches)) {
		return nil, fmt.Errorf("cannot read replication %d from %s", key.Replication, place.file.Name())
	}
	for _, stored := range r.Sheets {
		if len(stored.Values) != s.Layouts[key.Scenario].Size() {
			return nil, fmt.Errorf("replication %d in %s does not fit the file's statistics", key.Replication, place.file.Name())
		}
		sheets = append(sheets, stored.Restored())
	}
	return sheets, nil
}

// Close closes the files.
func (s *StoredResults) Close() {
	for _, file := range s.files {
		_ = file.Close() // nothing was written through it
	}
}
