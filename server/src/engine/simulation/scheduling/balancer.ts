/** Starts load balancing: at ticks, as a CPU runs out of work, and for the idle CPUs, which have no tick to do it. */
import { divide } from "../../integers";
import { NS_PER_MS } from "../../kernelModel";
import type { Core } from "../core";
import { BalanceTimes, NewlyIdleOdds } from "./balanceTimes";
import { balance, MIGRATION_COST_NS } from "./balancing";
import { isWeakened } from "./pressure";
import type { RootDomain } from "./rootDomain";

/** How often the load of idle CPUs is decayed. */
const DECAY_INTERVAL_NS = 32 * NS_PER_MS;

/** What an idle CPU is woken to do for all the idle ones. It always works out when their next round is due. */
const Errand = { schedule: 1, decay: 2, balance: 4 } as const;

class Member {
  readonly times: BalanceTimes;
  readonly odds: NewlyIdleOdds;
  /** It has stopped its tick, and has not had a busy one since. */
  isTickless = false;
  hasLoadToDecay = false;
  decayedAt = -Infinity;
  errands = 0;
  /** Its own round is due, as its tick found it. */
  due: "busy" | "idle" | undefined;
  /** avg_idle. */
  usualIdleNs = 2 * MIGRATION_COST_NS;
  idleSinceNs: number | undefined;

  constructor(
    readonly core: Core,
    { context }: RootDomain,
  ) {
    this.times = new BalanceTimes(context);
    this.odds = new NewlyIdleOdds(context);
  }
}

/** Times without a unit are in ticks. */
export class Balancer {
  private readonly members: readonly Member[];
  private readonly decayTicks: number;
  private ticklessCount = 0;
  private hasLoadToDecay = false;
  private hasNewMembers = false;
  private decayAt = 0;
  private balanceAt = 0;

  constructor(private readonly root: RootDomain) {
    this.members = root.cores.map((core) => new Member(core, root));
    this.decayTicks = Math.ceil(DECAY_INTERVAL_NS / root.kernel.tickNs);
  }

  /** Models sched_balance_trigger() in fair.c. */
  tick(core: Core): void {
    const member = this.memberOf(core);
    const { now } = this;
    const isIdle = core.isAvailable;
    if (now >= member.times.dueAt) member.due = isIdle ? "idle" : "busy";
    if (isIdle) return;
    if (member.isTickless) this.ticklessCount--;
    member.isTickless = false;
    if (this.ticklessCount === 0) return;
    let errands = this.hasNewMembers ? Errand.schedule : 0;
    if (this.hasLoadToDecay && now > this.decayAt) errands |= Errand.decay;
    if (now >= this.balanceAt && this.needsHelp(core)) {
      errands |= Errand.decay | Errand.balance;
      this.balanceAt = now + 1;
    }
    if (errands !== 0) this.wakeHelper(errands);
  }

  /** Models sched_balance_softirq(). */
  afterInterrupt(core: Core): void {
    const member = this.memberOf(core);
    const { errands, due } = member;
    member.errands = 0;
    member.due = undefined;
    if (errands !== 0 && core.isAvailable) {
      this.runErrands(core, errands);
    } else if (due) {
      this.decay(member);
      this.balanceIfDue(member, due);
    }
  }

  /** Models sched_balance_newidle(). */
  ranOutOfWork(core: Core): void {
    const { root } = this;
    const member = this.memberOf(core);
    const { times, odds } = member;
    times.dueAt = Math.min(times.dueAt, times.nextAt(false));
    if (root.isOverloaded) {
      this.decay(member);
      const verdict = odds.draw() ? balance(root, core, "newly-idle", times.failures) : undefined;
      if (verdict) times.record(verdict, undefined);
      odds.record(verdict === "pulled");
      if (core.load.count > 0) return;
    }
    member.idleSinceNs = root.context.clock.nowNs;
    const hasTime = member.usualIdleNs >= MIGRATION_COST_NS;
    if (hasTime && this.hasLoadToDecay && this.now >= this.decayAt) this.runErrands(core, Errand.decay);
  }

  gotWork(core: Core): void {
    const member = this.memberOf(core);
    if (member.idleSinceNs === undefined) return;
    const errorNs = this.root.context.clock.nowNs - member.idleSinceNs - member.usualIdleNs;
    member.usualIdleNs = Math.min(member.usualIdleNs + Math.trunc(errorNs / 8), 2 * MIGRATION_COST_NS);
    member.idleSinceNs = undefined;
  }

  /** Models nohz_balance_enter_idle(). */
  stoppedTick(core: Core): void {
    const member = this.memberOf(core);
    this.hasLoadToDecay = member.hasLoadToDecay = true;
    if (member.isTickless) return;
    this.hasNewMembers = member.isTickless = true;
    this.ticklessCount++;
  }

  /** jiffies. */
  private get now(): number {
    const { clock, kernel, tickPhaseNs } = this.root.context;
    return divide(clock.nowNs - tickPhaseNs, kernel.tickNs) + 1;
  }

  private memberOf({ index }: Core): Member {
    const member = this.members[index];
    if (!member) throw new RangeError(`There is no CPU at place ${index}`);
    return member;
  }

  /** Models nohz_balancer_kick(). */
  private needsHelp(core: Core): boolean {
    const { count, runnableFair } = core.load;
    if (count > 1 || (runnableFair > 0 && isWeakened(core))) return true;
    return this.root.isAsymmetric ? core.misfitWeight > 0 : this.members.length - this.ticklessCount > 1;
  }

  /** Models kick_ilb(). */
  private wakeHelper(errands: number): void {
    for (const member of this.members) {
      if (!member.isTickless || !member.core.isAvailable) continue;
      member.errands |= errands;
      member.core.call(this.root.context.clock.nowNs);
      return;
    }
  }

  /** Models _nohz_idle_balance(). The helper sees to itself last. */
  private runErrands(helper: Core, errands: number): void {
    const { root, now } = this;
    const decays = (errands & Errand.decay) !== 0;
    if (decays) this.hasLoadToDecay = false;
    if (errands & Errand.schedule) this.hasNewMembers = false;
    let soonest = Infinity;
    for (let step = 1; step <= root.cores.length; step++) {
      const member = this.memberOf(root.after(helper, step));
      if (!member.isTickless || !member.core.isAvailable) continue;
      if (decays && member.hasLoadToDecay && now > member.decayedAt) this.decay(member);
      if (decays && member.hasLoadToDecay) this.hasLoadToDecay = true;
      if (errands & Errand.balance && now >= member.times.dueAt) this.balanceIfDue(member, "idle");
      soonest = Math.min(soonest, member.times.dueAt);
    }
    if (soonest < Infinity) this.balanceAt = soonest;
    if (decays) this.decayAt = now + this.decayTicks;
  }

  private decay(member: Member): void {
    const { core } = member;
    member.decayedAt = this.now;
    core.advanceTo(this.root.context.clock.nowNs);
    core.load.decay();
    if (!core.load.hasFadingLoad) member.hasLoadToDecay = false;
  }

  /** Models sched_balance_domains(). */
  private balanceIfDue({ core, times }: Member, occasion: "busy" | "idle"): void {
    const { now } = this;
    let isBusy = occasion === "busy";
    if (now >= times.nextAt(isBusy)) {
      const verdict = balance(this.root, core, occasion, times.failures);
      times.record(verdict, now);
      isBusy ||= verdict === "pulled";
    }
    times.dueAt = times.nextAt(isBusy);
  }
}
