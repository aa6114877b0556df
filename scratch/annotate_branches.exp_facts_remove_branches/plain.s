	.file	"a.c"
	.text
	.p2align 4
	.type	digit, @function
digit:
.LFB0:
	.cfi_startproc
	movl	%edi, %eax
	movl	$3435973837, %edx
	imulq	%rdx, %rax
	shrq	$35, %rax
	leal	(%rax,%rax,4), %edx
	movl	%edi, %eax
	addl	%edx, %edx
	subl	%edx, %eax
	ret
	.cfi_endproc
.LFE0:
	.size	digit, .-digit
	.p2align 4
	.type	aligned, @function
aligned:
.LFB1:
	.cfi_startproc
	leal	0(,%rdi,8), %eax
	ret
	.cfi_endproc
.LFE1:
	.size	aligned, .-aligned
	.p2align 4
	.type	somewhere, @function
somewhere:
.LFB2:
	.cfi_startproc
	testl	%edi, %edi
	leaq	cell(%rip), %rdx
	leaq	mode(%rip), %rax
	cmovne	%rdx, %rax
	ret
	.cfi_endproc
.LFE2:
	.size	somewhere, .-somewhere
	.p2align 4
	.type	take, @function
take:
.LFB3:
	.cfi_startproc
	cmpl	$9, %edi
	jg	.L9
	ret
	.p2align 4,,10
	.p2align 3
.L9:
	jmp	impossible_parameter@PLT
	.cfi_endproc
.LFE3:
	.size	take, .-take
	.p2align 4
	.globl	result
	.type	result, @function
result:
.LFB4:
	.cfi_startproc
	subq	$8, %rsp
	.cfi_def_cfa_offset 16
	call	digit
	cmpl	$9, %eax
	jg	.L15
	je	.L12
	addq	$8, %rsp
	.cfi_remember_state
	.cfi_def_cfa_offset 8
	ret
	.p2align 4,,10
	.p2align 3
.L15:
	.cfi_restore_state
	call	impossible_result@PLT
.L12:
	addq	$8, %rsp
	.cfi_def_cfa_offset 8
	jmp	possible@PLT
	.cfi_endproc
.LFE4:
	.size	result, .-result
	.p2align 4
	.globl	parameter
	.type	parameter, @function
parameter:
.LFB5:
	.cfi_startproc
	subq	$8, %rsp
	.cfi_def_cfa_offset 16
	call	digit
	addq	$8, %rsp
	.cfi_def_cfa_offset 8
	movl	%eax, %edi
	jmp	take
	.cfi_endproc
.LFE5:
	.size	parameter, .-parameter
	.p2align 4
	.globl	bits
	.type	bits, @function
bits:
.LFB6:
	.cfi_startproc
	subq	$8, %rsp
	.cfi_def_cfa_offset 16
	call	aligned
	testb	$3, %al
	jne	.L21
	addq	$8, %rsp
	.cfi_remember_state
	.cfi_def_cfa_offset 8
	ret
	.p2align 4,,10
	.p2align 3
.L21:
	.cfi_restore_state
	addq	$8, %rsp
	.cfi_def_cfa_offset 8
	jmp	impossible_bits@PLT
	.cfi_endproc
.LFE6:
	.size	bits, .-bits
	.p2align 4
	.globl	null
	.type	null, @function
null:
.LFB7:
	.cfi_startproc
	subq	$8, %rsp
	.cfi_def_cfa_offset 16
	call	somewhere
	testq	%rax, %rax
	je	.L25
	addq	$8, %rsp
	.cfi_remember_state
	.cfi_def_cfa_offset 8
	ret
	.p2align 4,,10
	.p2align 3
.L25:
	.cfi_restore_state
	addq	$8, %rsp
	.cfi_def_cfa_offset 8
	jmp	impossible_null@PLT
	.cfi_endproc
.LFE7:
	.size	null, .-null
	.p2align 4
	.globl	set_mode
	.type	set_mode, @function
set_mode:
.LFB8:
	.cfi_startproc
	cmpl	$1, %edi
	movl	$2, %eax
	adcl	$0, %eax
	movl	%eax, mode(%rip)
	ret
	.cfi_endproc
.LFE8:
	.size	set_mode, .-set_mode
	.p2align 4
	.globl	load
	.type	load, @function
load:
.LFB9:
	.cfi_startproc
	cmpl	$3, mode(%rip)
	jg	.L31
	ret
	.p2align 4,,10
	.p2align 3
.L31:
	jmp	impossible_load@PLT
	.cfi_endproc
.LFE9:
	.size	load, .-load
	.local	cell
	.comm	cell,4,4
	.data
	.align 4
	.type	mode, @object
	.size	mode, 4
mode:
	.long	1
	.ident	"GCC: (Debian 12.2.0-14+deb12u1) 12.2.0"
	.section	.note.GNU-stack,"",@progbits
