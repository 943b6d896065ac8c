import type { NextConfig } from 'next';

const config: NextConfig = {
  turbopack: { root: process.env.GATEHOUSE_ROOT },
  poweredByHeader: false,
  typescript: { ignoreBuildErrors: true },
  // So that a profile names its functions.
  experimental: { turbopackMinify: !process.env.BENCH_PROFILE },
};

export default config;
