package harness

import (
	"maps"
	"slices"
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/ir"
)

func modelInfo(g *emit.Generator, inputs, goCalls []string) string {
	m := g.Model
	var params, routines []string
	for _, p := range ir.All[*ir.Param](m) {
		about := QuotedFields("Name", p.Name, "Description", p.Description, "Default", objects.FlagText(p.Default), "Min", objects.FlagText(p.Min), "Max", objects.FlagText(p.Max))
		about = append(about, "Kind: "+ir.Type{Kind: p.Type.Kind}.String()+"Param"+OnlyIf(p.Type.Depth > 0, ", Depth: "+strconv.Itoa(p.Type.Depth)))
		params = append(params, "{"+Commas(about...)+"}")
	}
	for _, method := range slices.Sorted(maps.Keys(g.Described)) {
		routines = append(routines, "{"+strconv.Quote(method)+", "+Quote(g.Described[method])+"}")
	}
	fields := slices.Concat(QuotedFields("Name", m.Name, "Description", m.Description, "TimeUnit", m.TimeUnit),
		[]string{"Seed: " + strconv.FormatUint(m.Seed, 10), "Replications: " + strconv.FormatInt(m.Replications, 10)},
		ListField("Params: []paramInfo", params),
		ListField("Inputs: []inputInfo", inputs),
		ListField("Scenarios: []scenarioInfo", scenarioInfos(g)),
		ListField("Routines: []routineInfo", routines),
		ListField("GoCalls: map[string]place", goCalls))
	return Commented("thisModel is what an experiment needs to know of the model.") + "var thisModel = " + Rows("modelInfo", append(fields,
		"Fingerprint: fingerprint", "Positions: positions",
		"CheckSeed: func(seed uint64) error { return "+Call("checkSeeding", seeding(g, "Seed: seed"))+" }", "Prepare: prepare")...)
}

func scenarioInfos(g *emit.Generator) (infos []string) {
	for _, s := range ir.All[*ir.Scenario](g.Model) {
		var settings []string
		for _, setting := range s.Settings {
			settings = append(settings, setting.Param.Name+"="+objects.FlagText(setting.Value))
		}
		fields := append(QuotedFields("Name", s.Name, "Description", s.Description), "Settings: "+StringsLiteral(settings))
		infos = append(infos, "{"+Commas(fields...)+"}")
	}
	return infos
}
