package main

import "github.com/dave/jennifer/jen"

// encoding emits the blob, JSON and text forms.
func (tg target) encoding() []code {
	data, blob, size, at := id("data"), id("blob"), invoke(s, "Len"), dot(s, "At")
	decodedWidth, otherWidths := tg.floor(), " It also copies a blob of another width, whose members must fit."
	if tg.dynamic {
		decodedWidth, otherWidths = blockPkg.id("AnyWidth"), ""
	}
	failIfErr := when(binary(errVar, "!=", null), ret(errVar))
	replaceWith := func(parser string) []code {
		return group(
			define(list(members, errVar), textPkg.generic(parser, tg.element, data)),
			failIfErr,
			assign(unary("*", s), builtin("Of", spread(members))),
			ret(null),
		)
	}
	return group(
		documented("ErrInvalid is wrapped by every error about input that cannot be decoded. "+
			"It is the same value in every package of this module.").Var().Id("ErrInvalid").Op("=").Add(faultPkg.id("ErrInvalid")),
		function("View", "validates a blob and returns a set that reads it in place, without allocating. The blob "+
			"must not change while the set is in use. The set never writes to it: the first change moves the set to memory "+
			"of its own.\n\nView copies a blob that the CPU cannot read in place, because of byte order or alignment."+otherWidths,
			group(typed(blob, sliceOf(jen.Byte()))), group(id("Set"), jen.Error()),
			define(list(b, errVar), blockPkg.call("View", blob, decodedWidth)),
			ret(newSet(b), errVar)),
		tg.method("MarshalBinary", ret(invoke(s, "AppendBinary", null))),
		tg.method("AppendBinary", ret(invoke(ownBlock, "AppendBlob", dst, tg.floor()), null)),
		tg.method("UnmarshalBinary",
			define(list(b, errVar), blockPkg.call("Decode", data, decodedWidth)),
			failIfErr,
			assign(ownBlock, b),
			ret(null)),
		tg.method("MarshalJSON", ret(textPkg.call("JSON", size, at), null)),
		tg.method("UnmarshalJSON", append(group(when(textPkg.call("IsNull", data), ret(null))), replaceWith("ParseJSON")...)...),
		tg.method("MarshalText", ret(invoke(s, "AppendText", null))),
		tg.method("AppendText", ret(textPkg.call("Append", dst, size, at), null)),
		tg.method("UnmarshalText", replaceWith("Parse")...),
		tg.method("String", ret(textPkg.call("String", size, at))),
	)
}
