/** Networks that mostly connect homes. Many also carry phones and offices. */
export const HOME = `
# United States and Canada
AT&T 7018 6389 7132; Comcast 7922 7015 7016 7725 20214 33287 33490 33491 33650 33651 33652 33657 33659 33660 33662 33667 33668
Verizon 701; CenturyLink 209 22561 2379 5778; Cox 22773; Frontier 5650 7011 3593; Windstream 7029; Brightspeed 19901
Charter 20115 10796 20001 33363 11427 11426 11351 12271 33588 7843 10838; Optimum 6128 19108; Astound 6079 11404 7459
Google Fiber 16591 19165; TDS 4181; Mediacom 30036; Cable One 11492; Breezeline 11776; WOW 12083; Altafiber 6181
Midco 11232; PenTeleData 3737; Sonic 46375 7065; Hotwire 23089; Rise 17306; Consolidated 13977 14051; Ziply 20055
Hawaiian Telcom 36149; GCI 8047; Metronet 30600; Armstrong 27364; Allo 15108; Vyve 35986; C Spire 11272; Buckeye 13490
Blue Stream 30404; Shentel 4922; EPB 26827; Ting 32133; Comporium 14615; Hargray 22646; Pavlov 23473; Alaska 7782
Starry 395354; Ezee Fiber 35847; Nextlink 26077; Greenlight 31775
Bell 577 855 7122; Rogers 812; Shaw 6327; Telus 852; Videotron 5769; Cogeco 7992 11290; TekSavvy 5645; EastLink 11260
SaskTel 803; Xplore 22995; Distributel 11814; EBOX 1403; Oxio 398721; Start 40788; Beanfield 21949; Carrytel 395965
# Latin America
Telmex 8151 10620 14080 6535; Megacable 13999 262916; Totalplay 22884 17072; Izzi 28548 28509 11888 16960; Axtel 6503
Claro 28573 4230 6400 14754 27738 10396; Vivo 18881 27699 10429; Oi 8167 7738; Algar 53006 16735; Brisanet 28126
Unifique 28343; Desktop 28649; Alares 28220; Telecom Argentina 7303; Telecentro 27747; Antel 6057; CANTV 8048; Inter 21826
Movistar 22927 7418 3816 6147 14117; Tigo 13489 262197 27773; ETB 19429; VTR 22047; Entel 27651; ICE 11830
Airtek 61461; Cable & Wireless 11556; Cable Onda 18809; Altice 28118; CNT 28006; Netlife 27947; Xtrim 14522; Liberty 14638 52228
TSTT 5639; Flow 30689 27665; Cable Bahamas 15146; Vero 28667 263032; The Cable 36290; Ufinet 52468
# Western Europe
Telekom 3320; Vodafone 3209 30722 12430 6739 5378 33915 12353 15502 3329; O2 6805; 1&1 8881; EWE 9145; NetCologne 8422
M-net 8767; Deutsche Glasfaser 60294; Tele Columbus 20880 35244 16202; Plusnet 20676 6871; wilhelm.tel 15943; htp 13045
BT 2856; Virgin Media 5089; Sky 5607 210278; TalkTalk 13285 9105; Zen 13037; KCOM 12390; Hyperoptic 56478; Glide 42689
Community Fibre 201838; Gigaclear 56329; Andrews & Arnold 20712; Eir 5466; Digiweb 31122; Liberty Global 6830
Orange 3215 12479; SFR 15557; Free 12322; Bouygues 5410; NordNet 8362; TIM 3269; Wind Tre 1267; Fastweb 12874; Tiscali 8612
EOLO 35612; Telefonica 3352; MasMovil 15704; Digi 57269; Aire Networks 29119; Euskaltel 12338; R 12334 12946; Avatel 200845; Adamo 35699
MEO 3243; NOS 2860; Nowo 13156; KPN 1136; Odido 50266 13127; Delta 15435; Solcon 12414; Proximus 5432; Telenet 6848; VOO 12392
POST 6661; Swisscom 3303; Sunrise 6730; Quickline 15600; Init7 13030; A1 8447; Magenta 8412; Drei 8437; LIWEST 12605
Telia 3301 1759 25400 8764 3249; Tele2 1257; Telenor 2119 8434 9158; Bahnhof 8473; Bredband2 29518; Altibox 29695; Elisa 719 2586
NextGenTel 15659; TDC 3292; Norlys 39642 3308; Fibia 44869; Hiper 203953; Mila 6677; OTE 6799; Nova 1241 25472; Cyta 6866
YouFibre 212655; Trooli 48101; BRSK 51809; Fibrus 202282; toob 60377; Melita 12709; GO 15735
# Central and Eastern Europe, and Central Asia
Orange 5617 9050 15962; Play 9141 31242; Netia 12741; Vectra 29314 21021; INEA 13110; Toya 16342; O2 5610; Vodafone 16019
T-Mobile 13036; PODA 30764; Slovak Telekom 6855; Magyar Telekom 5483; One 21334; Digi 8708 20845; Vivacom 8866 43205
A1 8717 29580 13124 21283 31012 42772; Hrvatski Telekom 5391; Telekom Slovenije 5603; Telemach 3212 42560 205714; T-2 34779
Telekom Srbija 8400; SBB 31042; BH Telecom 9146; Makedonski Telekom 6821; Crnogorski Telekom 8585; Tet 12578; Moldtelecom 8926
StarNet 31252; Ukrtelecom 6849; Triolan 13188; Volia 25229; Lanet 39608; Beltelecom 6697; Rostelecom 12389 42610 25515
Beeline 8402; MGTS 25513; MegaFon 12714; Novotelecom 31200; Tattelecom 28840; Intersvyaz 8369; Ufanet 24955; SkyNet 35807
Bashinformsvyaz 28812; TTK 15774; Kazakhtelecom 9198; Uzbektelecom 8193; Silknet 35805; Magticom 16010; Ucom 44395
# Middle East and Africa
Turk Telekom 9121 47331; Superonline 34984; Vodafone 8386 24835 29614; Turksat 47524; TurkNet 12735; Millenicom 34296
STC 25019; Salam 35753; Etisalat 5384; du 15802; Ooredoo 8781; Omantel 28885; Batelco 5416; Bezeq 8551 6810; Partner 12400
Cellcom 1680; HOT 12849; Paltel 12975; Orange 8376 29571 24863; Ogero 42003; EarthLink Iraq 203214 199739; TCI 58224
Shatel 31549; Syrian Telecom 29256; YemenNet 30873; Telecom Egypt 8452; Maroc Telecom 6713 36903; Algerie Telecom 36947
Topnet 37705; Tunisie Telecom 327934; LTT 21003; Sonatel 8346; Camtel 15964; Togocom 24691; Canalbox 36924; Zuku 15399
Telkom 5713 37457; Afrihost 37611; Vox 11845; Herotel 328471; Metrofibre 327782; Mauritius Telecom 23889; Spectranet 37340
Zamtel 37154; Telecom Namibia 36996; ipNX 29091; Swift 36923; Cobranet 37480; Tizeti 37682; NGCOM 37347; VDT 37088
Bitflux 37714; Netcom Africa 30998; Hyperia 37209; Swifttalk 37230; Phase3 37248; Tmcel 30619
# Asia
China Telecom 4134 4812; China Unicom 4837 4808 17816 17621 17622 17623; TieTong 9394 24138; Oriental Cable 9812; Wasu 24139
OCN 4713; SoftBank 17676; KDDI 2516; So-net 2527 18182; BIGLOBE 2518; JCOM 9824 9617; OPTAGE 17511; ARTERIA 17506 2519
Asahi Net 4685; NTT 2514 9595; TOKAI 10010; CTC 18126; QTnet 7679; STNet 7522; FreeBit 10013; IIJ 2497; Enecom 18144 7670
KT 4766; SK Broadband 9318; LG 17858 3786; DLive 10036; HiNet 3462; Seednet 4780; TFN 9924; kbro 38841; Hoshin 9416; TBC 131596
HKT 4760; HKBN 9269; HGC 9304; i-Cable 9908; CTM 4609; Singtel 9506; StarHub 55430; M1 17547; MyRepublic 56300 63859
TM 4788; TIME 9930; Telkom Indonesia 7713; First Media 23700; Biznet 17451; Iconnet 9341; PLDT 9299; Converge 17639; Sky 23944
VNPT 45899; Viettel 7552; FPT 18403; True 17552 7470; 3BB 45758; TOT 23969; AIS Fibre 133481; BSNL 9829; Airtel 24560
MTNL 17813; Hathway 17488; ACT 24309 55577 18209; Excitel 133982; Tikona 45528; YOU 18207; RailTel 24186; PTCL 17557
Cybernet 9541; Nayatel 23674; SLT 9329; WorldLink 17501; Nepal Telecom 23752
# Oceania
Telstra 1221; Optus 4804; TPG 7545; iiNet 4739; Vocus 9443; Aussie Broadband 4764; Superloop 38195 10143
Spark 4771; One NZ 9500; 2degrees 9790 23655; Mercury 55850
`;
