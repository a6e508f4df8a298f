import { isSingle, type Variable } from '../../model/variables';
import { renamingNotes } from '../portable-names';

/** Of Verilog and SystemVerilog, since tools read either. */
const KEYWORDS = new Set(
  `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin bind bins
  binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking cmos config const
  constraint context continue cover covergroup coverpoint cross deassign default defparam design disable dist do edge
  else end endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule
  endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually expect
  export extends extern final first_match for force foreach forever fork forkjoin function generate genvar global
  highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input
  inside instance int integer interconnect interface intersect join join_any join_none large let liblist library local
  localparam logic longint macromodule matches medium modport module nand negedge nettype new nexttime nmos nor
  noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive priority program
  property protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase
  randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1
  s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled signed small
  soft solve specify specparam static string strong strong0 strong1 struct super supply0 supply1 sync_accept_on
  sync_reject_on table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand
  trior trireg type typedef union unique unique0 unsigned until until_with untyped use uwire var vectored virtual void
  wait wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor`.split(/\s+/),
);

/** The identifiers of a module. Users' names are kept, escaped if need be, and ours give way to them. */
export class VerilogNames {
  readonly clock: string;
  readonly reset: string;
  /** A line for each name that no identifier can hold. */
  readonly notes: string[];
  private readonly ports = new Map<Variable, string>();
  private readonly taken: Set<string>;

  constructor(variables: readonly Variable[]) {
    // A backtick would start a macro, and the others a string or a comment, in tools that look for those first.
    const isLegal = (name: string): boolean => /^[!-~]+$/.test(name) && !/[`"\\]|\/[/*]/.test(name);
    this.taken = new Set(variables.map(({ name }) => name).filter(isLegal));
    const used = new Set<string>();
    const plain = variables.map(({ name }) =>
      isLegal(name) && !used.has(name) && used.add(name)
        ? name
        : this.fresh(`v_${name.replace(/\W+/g, '_')}`),
    );
    variables.forEach((variable, at) => {
      const name = plain[at];
      this.ports.set(variable, /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name) ? name : `\\${name} `);
    });
    this.notes = renamingNotes(new Map(variables.map(({ name }, at) => [name, plain[at]])));
    [this.clock, this.reset] = [this.fresh('clk'), this.fresh('rst')];
  }

  port(variable: Variable): string {
    return this.ports.get(variable)!;
  }

  /** How the module writes each proposition. ABC cannot read an index into a vector of one bit. */
  signals(): Map<string, string> {
    return new Map(
      [...this.ports].flatMap(([variable, port]) =>
        variable.bits.map((bit, at) => [bit, variable.bits.length > 1 ? `${port}[${at}]` : port] as const),
      ),
    );
  }

  fresh(name: string): string {
    while (this.taken.has(name)) name += '_';
    this.taken.add(name);
    return name;
  }
}

export function isVector(variable: Variable): boolean {
  return !isSingle(variable) && (variable.bits.length > 1 || !variable.domain);
}
