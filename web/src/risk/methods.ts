/** The parts of `fmeakit analyze --json` that the page shows. */

type Figure = number | null;
interface Named {
  item: string;
  mode: string | null;
}
interface Lacks {
  complete: boolean;
  incomplete: (Named & { reason: string })[];
}
type Rates = Record<"sd_fit" | "su_fit" | "dd_fit" | "du_fit", Figure>;
type Amounts = { severity_class: string | null; criticality_per_million: Figure };

export interface CriticalityResults {
  level_basis: string;
  modes: (Named & Amounts & { probability: Figure; level: string | null })[];
  items: (Amounts & { item: string; complete: boolean })[];
  matrix: { severity_class: string; level: string; modes: number }[];
}

export interface FmedaResults extends Rates, Lacks, Record<"sff" | "dc" | "pfd_avg" | "pfh", Figure> {
  demand: string;
  sil: Figure;
  sil_probability: Figure;
  sil_architecture: Figure;
  target_sil: Figure;
  warnings: string[];
  assumptions: string[];
  next_band: { sff: number; du_to_detect_fit: number } | null;
  modes: (Named & Rates)[];
  subsystems: (Rates & Record<"sff" | "pfd_avg" | "pfh", Figure> & Record<"item" | "architecture" | "type", string>)[];
  revised?: FmedaResults | null;
}

export interface MetricsResults
  extends Lacks,
    Record<"spfm" | "lfm" | "pmhf_fit" | "residual_fit" | "latent_fit", Figure> {
  asil: string | null;
  warnings: string[];
  target_asil: string | null;
}

export interface NetworkResults {
  base_parts: number;
  uncovered: number;
  checks: Record<"rigorous" | "modular", number>;
  scenarios: { to_analyse: number; saved_by_reuse: number };
  symptoms: (Named & { rate_fit: Figure; single_faults: number; probability: Figure })[];
}

export interface WeakPoints {
  single_points: (Named & { symptom: Named | null; rate_fit: Figure; defeats_redundancy: boolean })[];
  unjudged: number;
}

export interface Methods {
  criticality?: CriticalityResults;
  fmeda?: FmedaResults;
  iso26262?: MetricsResults;
  network?: NetworkResults;
  weak_points?: WeakPoints;
}
