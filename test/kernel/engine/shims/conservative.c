//@ use sampling.h
//@ upto drivers/cpufreq/cpufreq_conservative.c sampling_down_factor_store
//@ take drivers/cpufreq/cpufreq_conservative.c cs_alloc cs_init cs_start
//@ maybe drivers/cpufreq/cpufreq_conservative.c cs_limits

static struct dbs_governor governor = {
	.gov_dbs_update = cs_dbs_update, .alloc = cs_alloc, .init = cs_init, .start = cs_start,
#ifdef HAS_cs_limits
	.limits = cs_limits,
#endif
};

static void read_own_tunables(struct dbs_data *data)
{
	struct cs_dbs_tuners *tuners = data->tuners;

	read_tunable(&tuners->down_threshold);
	read_tunable(&tuners->freq_step);
}
