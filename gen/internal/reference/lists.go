package reference

import (
	"slices"

	"github.com/desgen/desgen/ir"
)

type list struct {
	*ir.List
	index int64
	seats []*seat
}

type seat struct {
	entity      *entity
	rank, since float64
	timeout     *notice // or nil
	sleeper     *task   // or nil
}

func (w *world) listOf(e ir.Expr, s scope) *list {
	return w.lists[e.Type().Of.(*ir.List)][w.eval(e, s).n]
}

func (l *list) scope(e *entity) scope { return scope{l.Self: {entity: e}, l.Index: {n: l.index}} }

func (l *list) contents() (array value) {
	for _, s := range l.seats {
		array.items = append(array.items, value{entity: s.entity})
	}
	return array
}

func (l *list) find(e *entity) *seat {
	if i := slices.IndexFunc(l.seats, func(s *seat) bool { return s.entity == e }); i >= 0 {
		return l.seats[i]
	}
	return nil
}

func (l *list) seatOf(at ir.Node, v value) *seat {
	s := l.find(v.living(at))
	if s == nil {
		fail(at, "the entity is not in the list")
	}
	return s
}

// enter evaluates rank before timeout, so a model must write them in that order if both draw.
func (w *world) enter(at ir.Node, l *list, v value) *seat {
	s := &seat{entity: v.living(at), since: w.now, rank: w.number(l.Rank, l.scope(v.entity))}
	s.timeout = plan(&w.timeouts, &notice{time: w.after(l.Timeout, l.scope(s.entity)), run: func() {
		w.launch(l.OnTimeout, scope{l.OnTimeout.Args[0]: w.leave(l, s, true)})
	}})
	if l.find(s.entity) != nil || l.Capacity != nil && int64(len(l.seats)) >= w.eval(l.Capacity, l.scope(nil)).n {
		fail(at, "the entity is in the list already, or that is full")
	}
	w.seat(l, s)
	return s
}

func (w *world) seat(l *list, s *seat) {
	ahead, level := 0, 0
	for _, other := range l.seats {
		ahead, level = ahead+int(truth(other.rank < s.rank).n), level+int(truth(other.rank == s.rank).n)
	}
	switch l.Order {
	case ir.FIFO:
		ahead += level
	case ir.Random:
		ahead += w.orderStream(l.List).below(level + 1)
	}
	l.seats = slices.Insert(l.seats, ahead, s)
}

func (w *world) leave(l *list, s *seat, timedOut bool) value {
	remove(&l.seats, s)
	remove(&w.timeouts, s.timeout)
	if timedOut {
		w.count(measure{l.List, l.index, "timeouts"}, 1)
	} else {
		w.observe(measure{l.List, l.index, "wait"}, w.now-s.since)
	}
	if s.sleeper != nil && s.sleeper.state == waiting {
		w.makeReady(s.sleeper, next)
	}
	return value{entity: s.entity}
}

func (w *world) rerank(stmt *ir.Rerank, s scope) {
	l := w.listOf(stmt.List, s)
	entity, rank := w.eval(stmt.Entity, s), w.number(stmt.Rank, s)
	if stmt.Rank == nil {
		rank = w.number(l.Rank, l.scope(entity.living(stmt)))
	}
	moved := l.seatOf(stmt, entity)
	moved.rank = rank
	remove(&l.seats, moved)
	w.seat(l, moved)
}

func (w *world) endDelay() bool {
	for _, d := range ir.All[*ir.List](w.model) {
		for _, l := range w.lists[d] {
			for _, s := range l.seats {
				if w.holds(d.Until, l.scope(s.entity)) {
					w.launch(d.Then, scope{d.Then.Args[0]: w.leave(l, s, false)})
					return true
				}
			}
		}
	}
	return false
}
