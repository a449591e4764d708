package rdb

const opKeyMetadata = 243

// skipKeyMetadata passes what modules have attached to a key.
func (r *reader) skipKeyMetadata() {
	for classes := r.length(r.byte()); classes > 0 && r.err == nil; classes-- {
		r.take(4)
		r.skipModuleItems()
	}
}

func (r *reader) skipModuleItems() {
	for r.err == nil {
		switch tag := r.length(r.byte()); tag {
		case 0:
			return
		case 1, 2:
			r.length(r.byte())
		case 3:
			r.take(4)
		case 4:
			r.take(8)
		case 5:
			r.string()
		default:
			r.fail("unknown tag %d in a module's data", tag)
		}
	}
}
