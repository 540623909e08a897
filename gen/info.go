package gen

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

func (g *generator) modelInfo(inputs []jen.Code) jen.Code {
	m := g.model
	var fields, params, routines []jen.Code
	for _, field := range quotedFields("Name", m.Name, "Description", m.Description, "TimeUnit", m.TimeUnit) {
		fields = append(fields, jen.Id(field))
	}
	for _, p := range ir.All[*ir.Param](m) {
		about := quotedFields("Name", p.Name, "Description", p.Description, "Default", flagText(p.Default), "Min", flagText(p.Min), "Max", flagText(p.Max))
		about = append(about, "Kind: "+ir.Type{Kind: p.Type.Kind}.String()+"Param"+onlyIf(p.Type.Depth > 0, ", Depth: "+strconv.Itoa(p.Type.Depth)))
		params = append(params, jen.Id("{"+strings.Join(about, ", ")+"}"))
	}
	for _, method := range slices.Sorted(maps.Keys(g.described)) {
		routines = append(routines, jen.Id(strconv.Quote(method)+": `"+g.described[method]+"`"))
	}
	fields = slices.Concat(fields,
		[]jen.Code{jen.Id("Seed: " + strconv.FormatUint(m.Seed, 10)), jen.Id("Replications: " + strconv.FormatInt(m.Replications, 10))},
		listField("Params: []paramInfo", params),
		listField("Inputs: []inputInfo", inputs),
		listField("Scenarios: []scenarioInfo", g.scenarioInfos()),
		listField("Routines: map[string]string", routines),
		listField("GoCalls: map[string]place", g.goCallPlaces()))
	return commented("thisModel is what an experiment needs to know of the model.").Var().Id("thisModel").Op("=").Id("modelInfo").Custom(rows, append(fields,
		jen.Id("Fingerprint: fingerprint"),
		jen.Id("Positions: positions"),
		jen.Id("CheckSeed: func(seed uint64) error { return "+call("checkSeeding", g.seeding("Seed: seed"))+" }"),
		jen.Id("Prepare: prepare"),
	)...)
}

func (g *generator) scenarioInfos() (infos []jen.Code) {
	for _, s := range ir.All[*ir.Scenario](g.model) {
		var settings []string
		for _, setting := range s.Settings {
			settings = append(settings, setting.Param.Name+"="+flagText(setting.Value))
		}
		fields := append(quotedFields("Name", s.Name, "Description", s.Description), "Settings: "+stringsLiteral(settings))
		infos = append(infos, jen.Id("{"+strings.Join(fields, ", ")+"}"))
	}
	return infos
}
