export const RELAY = 'Akamai for iCloud Private Relay 36183';

/** Security services through which employers send their staff's browsing. */
export const GATEWAY = `
Zscaler 22616 53813 62044 62907; Netskope 55256; Cisco Umbrella 36692 25605; Versa 400318; Cato 13150; iboss 137922; Forcepoint 44444
Menlo 62654; Palo Alto 2763 54538 394089; Fortinet 40934; Check Point 213176; Todyl 393262; Skyhigh 203724
`;

export const CDN = 'Cloudflare 13335 209242 14789 132892; Akamai 20940 16625 35994 32787; Fastly 54113';

/** Carriers and large companies. Their addresses are of every kind, so the feeds decide within them. */
export const BUSINESS = `
Lumen 3356 3549 3561; Cogent 174; GTT 3257; NTT 2914; Arelion 1299; Zayo 6461; Tata 6453 4755; Sparkle 6762; Colt 8220
Verizon 702 703 2828; AT&T 2686 2687 2688; Orange 5511 51964; Vodafone 1273; BT 5400; PCCW 3491; Telstra 4637; Airtel 9498
Hurricane Electric 6939; euNetworks 13237; Crown Castle 46887; Dimension Data 3741; Liquid 30844; SEACOM 37100; Sify 9583
Apple 714; Ford 521; Mercedes-Benz 31399; Eli Lilly 4249; Procter and Gamble 11003; Merck 7054; Walmart 10695; Cisco 109
InterCloud 58923; BCS Group 37273; Triple C 50463; Hosteam 51290; Shadowserver 22168
Microsoft offices 3598; Intel 4983; Jisc 786; SURF 1103 1101; DFN 680; GARR 137; Renater 2200; SWITCH 559; RedIRIS 766
`;
