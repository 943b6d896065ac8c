/** Mostly phones behind carrier-grade NAT. A carrier that mixes them with home lines is here if phones are the larger part. */
export const MOBILE = `
# North America
Verizon Wireless 6167 22394 12079; T-Mobile and Sprint 21928 22140 10507 3651 6614; AT&T Mobility 20057
Union Wireless 29946; Rogers Wireless 26788; Bell Mobility 36522; Freedom Mobile 20365; Liberty Mobile 11992
Telcel 28403; AT&T Mexico 28469; Altan 265540; Movistar Mexico 7438
# Latin America
TIM Brasil 26615; Vivo 26599; Claro 22085 26611 11664 12252 23487; Colombia Movil 27831; Telecel 23201 27882
Entel 27925 21575 6568; Movilnet 27889; Nuevatel 28024; Telefonica 19422 6306 11315 27680 262175; WOM 52341
Partners Telecom 271773; Digitel 264731 27717; Tigo 23243 17079; Otecel 19114; Viettel Peru 262210; Digicel 33576; Nucleo 27895; ETECSA 27725; Natcom 52260
# Western Europe
EE 12576; Three UK 206067 60339; O2 UK 35228 29180; Vodafone UK 25135; Three Ireland 13280; Free Mobile 51207
TIM 16232; Wind Tre 24608; Iliad Italia 29447; Hi3G 44034; Drei 25255; Salt 15796; Odido 31615; MEO 42863
Vodafone 12361; Cosmote 29247; SRR 49902; Orange Belgium 47377; Telefonica Germany 12638; Ice 203995
DNA 16086; Orange Caraibe 16028
# Central and Eastern Europe, and Central Asia
Play 39603 201019; Polkomtel 8374; T-Mobile Polska 12912; Yettel 213155 29244; Telekom Romania Mobile 35725
A1 12716 44143; Orange Romania 8953; Vodafone Romania 12302; Bite 13194; LMT 24921; Orange Moldova 25454; Moldcell 43925
Kyivstar 15895; Vodafone Ukraine 21497; lifecell 34058; MTS 8359 25106; BeST 44087; Beeline 16345
MegaFon 31133 25159 31163 31213 31224 31195 31205 31208; T2 12958 15378 41330 48190
Kcell 29355; Kar-Tel 21299; Mobile Telecom-Service 48503 29555; Azercell 31721; Bakcell 197830; Unitel 41202; Coscom 49273
Motiv 31499; Viva Armenia 43733; Sky Mobile 41329; NUR Telecom 47237
# Middle East
Turkcell 16135; Vodafone Turkey 15897; TT Mobil 20978; MCI 197207; Irancell 44244; Rightel 57218
STC 39891 51375 47589; Mobily 35819 34400; Zain 42961 43766 48832 31452 59588; Ooredoo 29357 50010; Asiacell 51684
Syriatel 48065; Pelephone 16116; Umniah 9038; Touch 38999
# Africa
MTN 29465 12091 36974 36972 30986 20294 30992 37424 36962 36890 37463; Vodacom 29975 36994 36908 37223 37453
Airtel 36873 36926 37075 37133 37140 37287 37440 37124 37020 37616; Safaricom 33771 37061; Cell C 37168; Rain 37105 33762
Glo 37148; 9mobile 37076; Orange 37069 37492 36925 36912 37577 37447 37461 30985; Vodafone 36935
Etisalat Misr 36992; Ooredoo 37693; Djezzy 327931; Mobilis 327712; Inwi 36884; Zain Sudan 36998; Sudatel 15706
Halotel 327885; Lumitel 327799; Al Madar 328200; Telesom 37473; Chinguitel 37541
Unitel 37119; Movicel 37081; Movitel 37342; Tigo 37035; TNM 37294; MTC Namibia 37009; Emtel 30999; QCell 37309
Ethio Telecom 24757; Telma 37054; Libyana 328286; Hormuud 37371; Free Senegal 37649
# Asia
Jio 55836; Airtel 45609; Vodafone Idea 55644 38266 45271; Aircel 55831 10201; Ufone 56167; Etisalat Afghanistan 131284; Jazz 45669; Zong 59257 138423; Telenor Pakistan 24499
Grameenphone 24389; Robi 24432; Banglalink 45245; Teletalk 45925; Ncell 38565; Dialog 18001; Mobitel 45356
Telkomsel 23693; Indosat 4761; XL Axiata 24203; Tri 45727; Smartfren 18004; Smart 10139; Globe 4775 132199; DITO 139831
AIS 131445 45430; DTAC 17724 132032 24378 9587; TrueMove 132061 132618; Celcom 10030; Digi 4818; U Mobile 38466; Maxis 9534; Webe 38322
Singtel Mobile 45143; M1 4773; Simba 4817; Viettel 24086; MobiFone 131429; Metfone 38623; Smart Axiata 45498; Mytel 136255
Atom 133385; NTT Docomo 9605; Rakuten Mobile 138384; SK Telecom 9644 18302; LG Uplus 17853
Chunghwa emome 17421; Far EasTone 9674; Taiwan Mobile 24158; SmarTone 17924; CSL 38819; China Mobile Hong Kong 9231 137872
China Mobile 9808 24400 24444 24445 24547 38019 56040 56041 56042 56044 56045 56046 56047 56048 132525 134810
# Oceania
Vodafone Australia 133612 18291; 2degrees 38793
`;

export const SATELLITE = `
Starlink 14593 27277 45700 149662; Viasat 7155 40306; Hughes 6621 63062; Skylogic 29286; Hughes Colombia 265705; SES 12684 60725; Intelsat 22351
IPSTAR 38172; Anuvu 400110; Telesat 19036; Navarino 203101; MTN Satellite 32806; Axesat 27855
Marlink 5377; Iridium 22184; Inmarsat 31515; OneWeb 800; Avanti 39356; Speedcast 38456; Gogo 11167; Panasonic Avionics 64294
`;
