package set

// An operation is a number and not a function, so that its operands stay on the stack.
type operation int

const (
	inAll operation = iota
	inAny
	inFirstOnly
)

func (op operation) ofSets(sets []*Set) *Set {
	return new(firstConfig(sets).settle(op.of(appendOperands(make(operands, 0, fewOperands), sets))))
}

func (op operation) of(o operands) contents {
	switch op {
	case inAll:
		return o.intersection()
	case inAny:
		return o.union()
	}
	return o.difference()
}

// size may stop counting at limit.
func (op operation) size(o operands, limit int) int {
	switch op {
	case inAll:
		return o.intersectionLen(limit)
	case inAny:
		return o.unionLen(limit)
	}
	return o.differenceLen(limit)
}

// yieldsStrings reports whether the result has a member that is no integer.
func (op operation) yieldsStrings(o operands) bool {
	return o.haveStrings() && (op == inAny || o.countStrings(op, 1) > 0)
}
