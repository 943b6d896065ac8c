import type { NextConfig } from 'next';

const config: NextConfig = {
  turbopack: { root: process.env.GATEHOUSE_ROOT },
  poweredByHeader: false,
  typescript: { ignoreBuildErrors: true },
};

export default config;
