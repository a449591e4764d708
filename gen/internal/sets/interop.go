package sets

import . "github.com/intset/intset/gen/internal/syntax"

// interop emits the methods that database/sql, YAML and BSON look for.
func (tg target) interop() []Code {
	s := ID("s")
	size := Invoke(s, "Len")
	at := Dot(s, "At")
	return Group(
		tg.Method("Value", Return(CodecPkg.Call("Value", size, at), Nil)),
		tg.Method("Scan", Return(CodecPkg.Call("Scan", ID("src"), Dot(s, "UnmarshalText")))),
		tg.Method("MarshalYAML", Return(CodecPkg.Call("YAML", size, at), Nil)),
		tg.Method("UnmarshalYAML", tg.replaceWith(CodecPkg, "ParseYAML", ID("unmarshal"))),
		tg.Method("MarshalBSONValue", Return(CodecPkg.Call("BSON", size, at))),
		tg.Method("UnmarshalBSONValue", tg.replaceWith(CodecPkg, "ParseBSON", ID("typ"), ID("data"))),
		tg.Method("ProxyBSON", Return(CodecPkg.Call("ProxyBSON", size, at))),
		tg.Method("UnmarshalBSON", Return(CodecPkg.Call("UnmarshalBSON", ID("data"), Dot(s, "UnmarshalBSONValue")))),
		tg.Method("Hash", Return(CodecPkg.Call("Hash", size, at), Nil)),
	)
}
