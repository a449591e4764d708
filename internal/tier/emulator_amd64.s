//go:build !purego && !race

#include "textflag.h"

// func hypervisor() (name [12]byte)
TEXT ·hypervisor(SB), NOSPLIT, $0-12
	MOVL $0x40000000, AX
	XORL CX, CX
	CPUID
	LEAQ name+0(FP), AX
	MOVL BX, (AX)
	MOVL CX, 4(AX)
	MOVL DX, 8(AX)
	RET
