// Preloaded into each measured process, to tell the benchmark its peak memory.
process.on('exit', () => process.stderr.write(`\npeak-kb ${process.resourceUsage().maxRSS}\n`));
