/** Clouds, and networks that rent out servers or web space. */
export const HOSTING = `
# Large clouds
Amazon 16509 14618 8987 7224 38895; Microsoft 8075 8068 8069 8070; Google 15169 396982 19527 139190 139070
Oracle 31898 54253; IBM 36351; Alibaba 37963 45102 134963 24429; Tencent 45090 132203 133478 139341
Huawei 55990 136907 131444; ByteDance 137718 150436 396986; Baidu 38365 55967; UCloud 135377 59077; Kingsoft 59019 137280
JD Cloud 131486; China Telecom Cloud 58519; 21Vianet 58593 9308; Sinnet 55960; NWCD 135629; CDS 63199; Yandex 200350
VK 47764; Naver 23576 135354; NHN 45974; CoreWeave 33425; Meta 32934
# North America
DigitalOcean 14061; Linode 63949; Vultr 20473 46407; Rackspace 33070 19994 27357 15395 12200; GoDaddy 26496 398101 400754 398108 21499 20773
Newfold 46606 19871 29873 394695; HostPapa 36352 54290 55286 23273; A2 Hosting 55293; InMotion 22611 54641; DreamHost 26347
Liquid Web 32244 36444 53824; Hivelocity 29802 61317; InterServer 19318; Psychz 40676; QuadraNet 8100; Sharktech 46844
PhoenixNAP 20454 12189 59210; Limestone 46475; ReliableSite 23470; FranTech 53667; RamNode 3842; Nocix 33387; WholeSale 32097
Joe's Datacenter 19969; WebNX 18450; GorillaServers 53850; HostDime 33182; Internap 32475 29791; Deft 23352; Multacom 35916
Krypt 35908; EGIHosting 18779; PEG Tech 54600 398823 398478; CNSERVERS 40065; Eonix 62904; Enzu 18978; Nexeon 20278
QuickPacket 46261; FDCservers 30058; IT7 25820; Performive 46562; TeraSwitch 20326; GTHost 63023; Tier.Net 397423; IOFlood 53755
Colocation America 21769; eSited 22552; CariNet 10439; FortressITX 25653; Webair 27257; HopOne 14361; CoreSpace 54489
pair 7859; Atlantic.Net 6364; Aptum 13768; Ntirety 20021 3064 32400; DataPipe 22205 14492; NetActuate 63911 36236; Latitude 396356 262287
Servers.com 7979; Zenlayer 21859 62610; Equinix Metal 54825; Fly.io 40509; Kamatera 36007 41436 204548 396948; Path 396998
Datacamp 60068; tzulo 11878; DediPath 35913; Namecheap 22612; Automattic 2635; Squarespace 53831; Wix 58182; RouterHosting 14956
Cologix 8001; Steadfast 32748; Handy Networks 30475; Wowrack 23033; GigeNET 32181; Dacentec 31863
Turnkey 40244; H4Y 397373; Database Mart 401479; SpartanHost 201106; DMIT 906; Netminders 7040; Amanah 32489; ServerHub 49532 30693
Mod Mission Critical 39855 54103; LogicWeb 64286; DynaNode 400463; Oculus 398781; Sprious 64267; Web2Objects 62874; BL Networks 399629
Zillion 54801; NetLab 979; Cnservers 33330; Fastnet Data 8796; Octopus 984; Arosscloud 400619; Tcloudnet 399077; VpsQuan 62468
GloboTech 36666; Hosting Services 29854; Strong Technology 62651 54203 22781; 24Shells 55081; Nexril 13830
Rackdog 154395 398465; Meteverse 54994; IPXO 834; Shock Hosting 395092; Crunchbits 400304; Censys 398324; Hostodo 399804
eNET 10297; Baxet 26383 51659; PrivateSystems 63410; Hyonix 931; Cyber Wurx 22653; Krypt 4213; Joyent 26464; Infolink 15083
NYI 11403; Nodes Direct 19531; Reflected 29789; Blazing SEO 397630 54252; Powerhouse 22363; Omnis 19237; DataWagon 27176
Perfect International 22439; ISPrime 30602; Lambda 398090; IHNetworks 33494; VegasNAP 53340; Oxylabs 396319; MacStadium 395336
ManagedWay 53292; VPLS 45652; Wowrack 27323; BigScoots 394303; TierraNet 10732; Datacate 55106; NatCoWeb 46636; VMISS 967
Nodestop 400536; OpenMetal 400956; Infraly 400529; Nodisto 394727; Rica Web 26832; eSecureData 11831; ColoUp 19084; Xfernet 27630
Accretive 11608; Sudjam 19740; Fork 46841; WANSecurity 1421; Unitedlayer 23342; CyberCon 7393; Bunny 399073 5065; XNNET 932
VirMach 25693; IncogNet 40663; Advin 22295 206216; Tech Futures 394256; Charles River 64249; Interconnecx 13737; VolumeDrive 46664
Volico 33724; Atlantic Metro 29838; iland 14127; Sucuri 30148; Imperva 19551; Byte Node 17243; prgmr 47066; AxcelX 33083
# Europe
M247 33970; VeloxServ 3170; Edgoo 6424; IPAX 44133; Prager 57878; Elastx 48579; gridscale 29423; Civo 212047; Zone 49604
Active24 25234; Domeneshop 12996; 1984ehf 44925; Advania 50613; MAXKO 211619; 1337Services 210558; Privex 210083; iFog 34927
KeFF 41281; w1n 42237; Internetport 49770; Interspace 200899; Unmanaged 47890; Global Connectivity 215540; ATW 41075; 23VNet 30836
root 5577; YISP 58073; Ginernet 59432; Axarnet 50926; Atman 15694 57367; Sprint 197226; Secure Data Systems 3210; Invite 44679
Pulsant 12703; Isimtescil 51557; Alastyr 3188; Proservice 47810; Aviel Twito 35758; FSIT 59891; Aqua Ray 41653
Combell 34762; acens 16371; Heart Internet 20738; trafficforce 201341; DataWeb 39572 35332; Webzilla 35415 40824; marbis 199610
Internet Vikings 51747; cyber_Folks 29522 34358; Forpsi 24806; 3xK Tech 200373; Artfiles 8893; Baykov 41745; CGI Global 56971
Petersburg Internet 34665 44050; Aixit 29551; SysEleven 25291; Netinternet 51559; Evanzo 42730; Play2Go 215439; Coreix 31708
Aruba 202613 213224 199883 199653; Cleura 42695; EdgeCenter 210756; Synlinq 44486; dinahosting 57910; Biterika 35048; Veesp 42532 43317; PTisp 24768
Nine 29691; EuroByte 210079; Podaon 211381; Blacknight 39122; meerfarbig 34549; RU-CENTER 48287; Netrouting 6206; Catixs 48266
Virtual Systems 30860 6698; InterNetX 15456; dogado 45012; ServeTheWorld 34989; Sollutium 43641; Smart Ape 56694; manitu 34240
Memset 50957; Webglobe 29134; web2objects 204646; Amarutu 206264; Webhuset 39783; Datasource 51395 56803; dataforest 58212; LWS 210403
Cronon 6786; Materialism 39287; Planeetta 58003; Pentech 48678; Senko 213520; code200 205659; WAIcore 213887; Tilaa 196752
Seflow 49367; Trabia 43289; Glesys 49282; ITGlobal 208951; BitCommand 212552; Webdock 44803; Metanet 21069; Techcrea 197922
H2Nexus 215730; Gandi 203476; myLoc 41412; webgo 48324; NovoServe 215224 939; 20i 48254; Layershift 205072; MassiveGrid 49683
WebSupport 51013; Shadow 64476; IQWeb 59692; Green Floid 15626 8254; 3W Infra 60144; YottaSrc 213535; firstcolo 31400; SpaceWeb 44112
Global Internet Solutions 207713; Netsons 60087; Miran 41722; WaveCom 34702; Coolhousing 35592; velia 30083; Angelnet 63119
OVH 16276 35540; Hetzner 24940 213230 212317 215859; Scaleway 12876; IONOS 8560 8972 6724 15418; Contabo 51167 40021 141995
Leaseweb 60781 28753 30633 7203 395954 396190 396362 19148 27411 32613 59253 133752 134351 205544 393886 394380 136988
netcup 197540; Hostinger 47583 204915; PlusServer 61157; velia 29066; myLoc 24961; GHOSTnet 12586; firstcolo 44066; dogado 8648
All-Inkl 34788; Mittwald 15817; aurologic 30823; 23M 47447; IP-Projects 48314; Keyweb 31103; Core-Backbone 201011; Anexia 42473
WorldStream 49981; i3D 49544; TransIP 20857; NForce 43350 64437; Serverius 50673; HOSTKEY 57043 395839; NovoServe 24875; Eweka 34343
Global Layer 49453; Greenhost 47172; SpectraIP 62068; Scalaxy 58061; LiteServer 60404; Snel 62370; RoyaleHosting 212477; IP Volume 202425
Iomart 20860; UK2 13213; Clouvider 62240; UK Dedicated 42831; Hydra 25369 58325; UKFast 61323; Krystal 12488; Mythic Beasts 44684
Gandi 29169; Ikoula 21409; o2switch 50474; Outscale 50624; Aruba 31034 200185; Seeweb 12637; Register.it 39729; Dinahosting 42612
Infomaniak 29222; Exoscale 61098; Private Layer 51852; Hostpoint 29097; UpCloud 202053 25697; Oneprovider 136258; Creanova 51765
GleSYS 42708 43948; Binero 35041; Loopia 39570; One.com 51468; Obenet 3399; Blix 50304; Gigahost 56655; 31173Services 39351
EDIS 57169; Nessus 47692; G-Core 199524 202422; home.pl 12824; Nazwa 15967; Artnet 197155 200088; Mevspace 201814; Wedos 197019
Master Internet 24971; Cherry Servers 16125 59642; Bacloud 61272; Melbicom 56630 8849; Nano IT 43513; Time4VPS 212531; Rackforest 62214
Voxility 3223; AlexHost 200019; MivoCloud 39798; FlokiNET 200651; Belcloud 44901; AlphaVPS 203380; Neterra 34224
Stark 44477 209847; Aeza 210644 216246; Servers Tech 216071; ITL 21100 50979 59729; Zomro 204601; BlueVPS 62005; HZ Hosting 59711 202015
Selectel 49505 50340; Timeweb 9123; REG.RU 197695; Beget 198610; FirstVDS 29182; RUVDS 48347; Ukraine Hosting 200000; MIRhosting 52000
Fiber Grid 37518; Orion Network 58065 41564; IT Hostline 44559; XServer 202656 48031; WS Telecom 209372; code200 203061
TerraTransit 42366; Packet Exchange 57858; xTom 3214 3258 6233 8888 9312; Misaka 57695 917; Owl 23959 43357; Pfcloud 51396; EstNOC 206804
HostRoyale 203020 207990 133499 204287 134450; Keminet 197706; Radore 42926; Natro 34619; DGN 43260; Green Floid 204957
# Asia and Oceania
Sakura 7684 9370 9371; GMO 7506 58791; Xserver 131965; IDC Frontier 4694; Kagoya 24282; KDDI Web 9597; NTT SmartConnect 7671
SmileServ 38700; Broadband IDC 45370; Daou 45996; Ehost 45382; Power Line 132839; DXTL 134548 134175; CTG Server 152194 64050
Luogelang 135097 142286; Kaopu 138915; Cloudie 55933; ASLINE 137951; Yancy 138415; Netsec 45753; Owgels 139880; GNET 9294
Gigabit Hosting 55720; Shinjiru 45839; Exabytes 46015; IP ServerOne 45352; SG.GS 24482; Akari 38136
CtrlS 18229; E2E 132420; Web Werks 133296; Netmagic 17439; IDCloudHost 136052; Viettel IDC 38731; Siamdata 56309
Servers Australia 45671; GSL 137409 7578; Hostopia 55803; Dreamscape 38719; BinaryLane 133159; Synergy Wholesale 45638; Host Universal 136557
SiteHost 45179; Intergrid 133480; ArvanCloud 202468
Moack 138195; Antbox 138995; BEDGE 63139; Yunify 59078; Edgenext 139057; Cyfuture 55470; Evoxt 149440; Zettagrid 7604; Gabia 17589
Akile 61112; SunnyVision 38478; West263 139021; GMO-Z 135161 131392; NewMedia Express 38001; Layerstack 133380; Nearoute 51847
Leapswitch 132335; GB Network 132372; Kwaifong 133115; Bangmod 58955; Kirino 41378; LightNode 154177; Rumahweb 58487; ESDS 45815
WebHorizon 149020; Azdigi 63760; MilesWeb 135222; Crucial 20202; Mytek 132825; Any Digital 140666
Dimension Network 59371; Lightlayer 139646; Jingdong 137753; AOFEI 135391; EZ Technology 150895; Superdata 45544
# Latin America and Africa
Locaweb 27715; UOL Host 7162; KingHost 28299; HostDime Brasil 53055; DonWeb 27823; EdgeUno 7195; Zam 52368
EVEO 53107; QNAX 268581; PowerHost 263237; ZGH 263702; Racknation 52423; Ascenty 52925; G2K 52236; Maxko 329325
Xneelo 37153;grid 36943; Africa on Cloud 328608; HostAfrica 328364; Web4Africa 327813
`;

/** Owned by a VPN service, or used by little else. */
export const VPN = `
M247 9009 51332; Datacamp 212238; PacketHub 136787 147049 141039 207137 272096; Cyberzone 209854; Windscribe 397540; NetProtect 31362; Proton 62371 208172 199218 209103
Mullvad 216025; ExpressVPN 206092 206150 206164; AVAST 198605
`;
